package dev.tricolor.lab.correctness.stress;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.correctness.stress.episode.EpisodeFacts;
import dev.tricolor.lab.correctness.stress.episode.EpisodeKind;
import dev.tricolor.lab.correctness.stress.episode.Reach;
import dev.tricolor.lab.correctness.stress.episode.StressFigures;
import dev.tricolor.lab.correctness.stress.episode.Tally;
import dev.tricolor.lab.correctness.stress.history.Event;
import dev.tricolor.lab.correctness.stress.shrink.ShrunkLoss;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Percentiles;
import dev.tricolor.lab.result.Result;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All the seeds of a stress run as one result: the figures summed, and the gravest ending told.
 *
 * @param verifiedCycles the same as {@code cycles}, since {@code stress} verifies them all
 * @param seedsLost how many of the seeds lost an object
 */
public record StressResult(
    StressConfig config,
    @JsonIgnore Outcome outcome,
    boolean interrupted,
    long cycles,
    long verifiedCycles,
    long lostObjects,
    double wallMs,
    long steals,
    StressFigures.Work workload,
    RunResult.@Nullable GraphFigures graph,
    @JsonProperty("final") RunResult.@Nullable Survivors survivors,
    Percentiles pauses,
    Percentiles pausePerCycle,
    @Nullable Percentiles stoppedPerCycle,
    @JsonIgnore @Nullable Reach reach,
    @Nullable Map<String, Percentiles> pausesByKind,
    @Nullable Violation violation,
    @Nullable List<Event> history,
    @Nullable String error,
    @Nullable EpisodeFacts episode,
    @Nullable ShrunkLoss shrunk,
    String repeat,
    long seedsLost,
    List<SeedResult> runs)
    implements Result {

  private static final List<Outcome> GRAVEST_FIRST =
      List.of(
          Outcome.VIOLATION,
          Outcome.BUG,
          Outcome.BAD_INPUT,
          Outcome.HEAP_FULL,
          Outcome.INCONCLUSIVE,
          Outcome.DONE);

  static StressResult of(StressConfig config, List<SeedResult> runs) {
    StressFigures sum =
        runs.stream().map(SeedResult::figures).reduce(StressFigures::plus).orElseThrow();
    SeedResult gravest =
        runs.stream()
            .min(Comparator.comparingInt(run -> GRAVEST_FIRST.indexOf(run.outcome())))
            .orElseThrow();
    return new StressResult(
        config,
        gravest.outcome(),
        runs.stream().anyMatch(SeedResult::interrupted),
        sum.cycles(),
        sum.cycles(),
        runs.stream().mapToLong(StressResult::lostObjects).sum(),
        sum.wallMs(),
        sum.steals(),
        sum.workload(),
        gravest.graph(),
        gravest.survivors(),
        sum.pauses().percentiles(),
        sum.pausePerCycle().percentiles(),
        sum.stoppedPerCycle() == null ? null : sum.stoppedPerCycle().percentiles(),
        sum.reached(),
        sum.pausesByKind() == null
            ? null
            : byKind(
                sum.pausesByKind().minor().percentiles(), sum.pausesByKind().major().percentiles()),
        gravest.violation(),
        gravest.history(),
        gravest.error(),
        gravest.episode(),
        gravest.shrunk(),
        gravest.repeat(),
        runs.stream().filter(run -> run.outcome() == Outcome.VIOLATION).count(),
        runs);
  }

  @Override
  public List<String> errors() {
    return error == null ? List.of() : List.of(error);
  }

  /** The figures that older results lack. */
  @JsonAnyGetter
  public Map<String, Object> reachFigures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    if (reach != null) {
      figures.put("peakHeapBytes", reach.peakHeapBytes());
      figures.put("longestDelayUs", reach.longestDelayUs());
      figures.putAll(reach.counts());
      if (reach.paths().containsKey(Tally.MINOR)) {
        figures.put(
            "cyclesByKind",
            byKind(
                reach.paths().getOrDefault(Tally.MINOR, 0L),
                reach.paths().getOrDefault(Tally.MAJOR, 0L)));
      }
      figures.put(
          "reached", new TreeMap<>(Map.of("episodes", reach.episodes(), "paths", reach.paths())));
    }
    return figures;
  }

  /** What a clean result does not cover. */
  @JsonProperty
  public List<String> blindSpots() {
    return error == null ? BlindSpots.of(config, reach) : List.of();
  }

  /** One for the rare paths that a clean run never took. A replay is not meant to take them. */
  @JsonProperty
  public List<String> warnings() {
    return error != null
            || reach == null
            || reach.neverRan().isEmpty()
            || reach.episodes().containsKey(EpisodeKind.SCRIPTED.toString())
        ? List.of()
        : List.of(
            "these never ran, so a bug in them would not show: "
                + String.join("; ", reach.neverRan()));
  }

  private static <T> Map<String, T> byKind(T minor, T major) {
    return new TreeMap<>(Map.of("minor", minor, "major", major));
  }

  private static long lostObjects(SeedResult run) {
    return run.violation() == null ? 0 : run.violation().lostObjects();
  }
}
