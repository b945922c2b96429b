package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.pauses.run.Cost;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sets each row's cost and latency against those of its rivals, which did the same work in a heap
 * of the same size. Rows go by their indices.
 */
final class Contest {
  /** Plain latency flatters a collector that stops the world. Old results have nothing else. */
  private static final List<Figure> LATENCIES =
      List.of(
          Figure.METERED_P9999,
          Figure.METERED_P999,
          Figure.METERED_P99,
          Figure.METERED_MAX,
          Figure.LATENCY_P9999,
          Figure.LATENCY_P999,
          Figure.LATENCY_P99,
          Figure.LATENCY_MAX,
          Figure.LONGEST_DELAY);

  private final List<Row> rows;
  private final List<SettingRun> trials;
  private final List<Integer> entrants;
  private final Figure latency;

  Contest(List<Row> rows, List<SettingRun> trials) {
    this.rows = rows;
    this.trials = trials;
    this.entrants =
        IntStream.range(0, rows.size())
            .filter(row -> rows.get(row).overhead() != null)
            .boxed()
            .toList();
    this.latency =
        LATENCIES.stream().filter(this::isInEveryRun).findFirst().orElse(Figure.METERED_MAX);
  }

  /** The rarest percentile that every run has the operations for. */
  Figure latency() {
    return latency;
  }

  boolean hasLatency() {
    return isInEveryRun(latency);
  }

  boolean knowsTheNoise() {
    return entrants.stream().allMatch(row -> rows.get(row).runs() >= Estimate.FEWEST_ROUNDS);
  }

  /** Whether no rival is clearly lower in both. Null for a row that took no part. */
  @Nullable Boolean isUnbeaten(int row) {
    if (!entrants.contains(row) || !hasLatency()) {
      return null;
    }
    Setting own = rows.get(row).setting();
    return entrants.stream()
        .filter(rival -> rows.get(rival).setting().work().equals(own.work()))
        .filter(rival -> Objects.equals(rows.get(rival).setting().multiple(), own.multiple()))
        .noneMatch(
            rival ->
                isLower(costs(rival, Cost::wallMs), costs(row, Cost::wallMs))
                    && isLower(latencies(rival), latencies(row)));
  }

  /** For one operation, by round. */
  Map<Integer, Double> costs(int row, ToDoubleFunction<Cost> part) {
    return byRound(
        row,
        trial ->
            trial.cost() == null
                ? null
                : part.applyAsDouble(trial.cost()) / Math.max(1, trial.cost().operations()));
  }

  Map<Integer, Double> latencies(int row) {
    return byRound(row, trial -> trial.figures().get(latency));
  }

  private Map<Integer, Double> byRound(int row, Function<SettingRun, @Nullable Double> figure) {
    return SettingRun.byRound(trials.stream().filter(trial -> trial.row() == row).toList(), figure);
  }

  private boolean isInEveryRun(Figure figure) {
    return trials.stream()
        .filter(trial -> entrants.contains(trial.row()))
        .allMatch(trial -> trial.figures().containsKey(figure));
  }

  private static boolean isLower(Map<Integer, Double> one, Map<Integer, Double> other) {
    return Estimate.of(one, other).verdict() == Difference.LOWER;
  }
}
