package dev.tricolor.lab.pauses.compare;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.result.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the runs of one setting came to. A row that failed has no figures, not even from the runs
 * that went well, since those are the lucky ones.
 *
 * @param overhead only where the heap is a multiple
 * @param unbeaten whether no other row at that multiple is clearly better in both cost and latency
 * @param utilisation the minimum mutator utilisation, by window in microseconds
 */
public record Row(
    @JsonUnwrapped Setting setting,
    Status status,
    int runs,
    @Nullable String error,
    @Nullable Overhead overhead,
    @Nullable Boolean unbeaten,
    Map<Figure, Estimate> figures,
    Map<Long, Interval> utilisation,
    List<String> warnings) {

  /** A row is unfinished after an interruption, and in a shard. */
  public enum Status {
    OK,
    UNFINISHED,
    FAILED,
    /** Its heap is a multiple, and was full. That is a finding, not a failure. */
    DOES_NOT_FIT;

    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  static Row of(Setting setting, int repeat, List<SettingRun> own, List<SettingRun> baseline) {
    String error = firstError(own);
    if (error != null) {
      boolean failed = own.stream().anyMatch(trial -> isFailure(setting, trial));
      Status status = failed ? Status.FAILED : Status.DOES_NOT_FIT;
      return new Row(setting, status, own.size(), error, null, null, Map.of(), Map.of(), List.of());
    }
    List<SettingRun> against = firstError(baseline) == null ? baseline : List.of();
    Map<Figure, Estimate> figures = new LinkedHashMap<>();
    own.stream()
        .flatMap(trial -> trial.figures().keySet().stream())
        .distinct()
        .sorted(RunFigures.order())
        .forEach(
            figure ->
                figures.put(figure, Estimate.of(byRound(own, figure), byRound(against, figure))));
    return new Row(
        setting,
        own.size() < repeat ? Status.UNFINISHED : Status.OK,
        own.size(),
        null,
        null,
        null,
        figures,
        utilisationOf(own),
        own.stream().flatMap(trial -> trial.warnings().stream()).distinct().toList());
  }

  static boolean isFailure(Setting setting, SettingRun trial) {
    return trial.outcome() != Outcome.DONE
        && (trial.outcome() != Outcome.HEAP_FULL || setting.multiple() == null);
  }

  Row with(@Nullable Overhead cost, @Nullable Boolean isUnbeaten) {
    return new Row(setting, status, runs, error, cost, isUnbeaten, figures, utilisation, warnings);
  }

  Row withOnly(List<Figure> kept) {
    Map<Figure, Estimate> fewer = new LinkedHashMap<>(figures);
    fewer.keySet().retainAll(kept);
    return new Row(setting, status, runs, error, overhead, unbeaten, fewer, utilisation, warnings);
  }

  /** What a table says in place of a figure that the row lacks. */
  String absence() {
    return error == null ? "none" : status.toString().replace('-', ' ');
  }

  String label(int index) {
    return "#" + (index + 1) + " " + setting.name();
  }

  private static @Nullable String firstError(List<SettingRun> trials) {
    return trials.stream().map(SettingRun::error).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static Map<Integer, Double> byRound(List<SettingRun> trials, Figure figure) {
    return SettingRun.byRound(trials, trial -> trial.figures().get(figure));
  }

  private static Map<Long, Interval> utilisationOf(List<SettingRun> trials) {
    Map<Long, Interval> byWindow = new TreeMap<>();
    trials.stream()
        .flatMap(trial -> trial.utilisation().stream())
        .collect(Collectors.groupingBy(DelayFigures.Window::windowUs))
        .forEach(
            (length, windows) ->
                byWindow.put(
                    length,
                    Interval.of(
                            windows.stream().mapToDouble(DelayFigures.Window::minimum).toArray())
                        .fromZero()));
    return byWindow;
  }
}
