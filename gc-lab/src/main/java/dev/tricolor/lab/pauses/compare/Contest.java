package dev.tricolor.lab.pauses.compare;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sets each row's wall-clock overhead and latency against those of its rivals, which did the same
 * work in a heap of the same size.
 *
 * @param entrants the rows that have both figures
 * @param latency the rarest percentile that every row has the operations for
 */
record Contest(List<Row> entrants, Figure latency) {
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

  static Contest among(List<Row> rows) {
    List<Row> costed = rows.stream().filter(row -> row.overhead() != null).toList();
    return LATENCIES.stream()
        .filter(figure -> costed.stream().allMatch(row -> row.figures().containsKey(figure)))
        .findFirst()
        .map(figure -> new Contest(costed, figure))
        .orElse(new Contest(List.of(), Figure.LATENCY_MAX));
  }

  /** Whether the rows have intervals. If not, their means decide. */
  boolean knowsTheNoise() {
    return entrants.stream()
        .allMatch(row -> wallOf(row).samples() > 1 && latencyOf(row).samples() > 1);
  }

  /** Whether no rival is clearly lower in both. Null for a row that took no part. */
  @Nullable Boolean isUnbeaten(Row row) {
    if (!entrants.contains(row)) {
      return null;
    }
    boolean byIntervals = knowsTheNoise();
    return entrants.stream()
        .filter(
            rival ->
                rival.setting().work().equals(row.setting().work())
                    && Objects.equals(rival.setting().multiple(), row.setting().multiple()))
        .noneMatch(
            rival ->
                isLower(wallOf(rival), wallOf(row), byIntervals)
                    && isLower(latencyOf(rival), latencyOf(row), byIntervals));
  }

  private static boolean isLower(Interval one, Interval other, boolean byIntervals) {
    return byIntervals ? one.against(other) == Difference.LOWER : one.mean() < other.mean();
  }

  private static Interval wallOf(Row row) {
    return Objects.requireNonNull(row.overhead()).wallInterval();
  }

  private Interval latencyOf(Row row) {
    return Objects.requireNonNull(row.figures().get(latency)).value();
  }
}
