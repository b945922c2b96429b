package dev.tricolor.lab.pauses.compare;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.lab.result.Quantities;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One figure of one setting, over its runs. It is set against its baseline's round for round, since
 * a machine that drifts changes both alike.
 *
 * @param verdict by the ratio, or where a figure of 0 leaves none, by the difference
 * @param ratio to the baseline: the geometric mean of the ratios within each round
 */
public record Estimate(
    @JsonUnwrapped Interval value, @Nullable Difference verdict, @Nullable Interval ratio) {
  /** Two rounds show so little of the noise that their interval can span powers of ten. */
  static final int FEWEST_ROUNDS = 3;

  private record Pair(double own, double baseline) {}

  /** From the figure in each round, for the setting and for its baseline, which may have none. */
  static Estimate of(Map<Integer, Double> own, Map<Integer, Double> baseline) {
    Interval value = intervalOf(own);
    if (baseline.isEmpty()) {
      return new Estimate(value, null, null);
    }
    List<Pair> pairs =
        own.entrySet().stream()
            .filter(round -> baseline.containsKey(round.getKey()))
            .map(
                round ->
                    new Pair(
                        round.getValue(), Objects.requireNonNull(baseline.get(round.getKey()))))
            .toList();
    if (pairs.isEmpty()) {
      return new Estimate(value, Difference.TOO_FEW_RUNS, null);
    }
    boolean hasRatio = pairs.stream().allMatch(pair -> pair.own > 0 && pair.baseline > 0);
    Interval gap =
        Interval.of(
            pairs.stream()
                .mapToDouble(
                    pair ->
                        hasRatio ? Math.log(pair.own / pair.baseline) : pair.own - pair.baseline)
                .toArray());
    // A figure that is counted, and not timed, repeats exactly and has no noise to estimate.
    boolean repeatsExactly = pairs.stream().distinct().count() == 1;
    return new Estimate(
        value,
        pairs.size() >= FEWEST_ROUNDS || repeatsExactly
            ? gap.againstZero()
            : Difference.TOO_FEW_RUNS,
        hasRatio ? gap.map(Math::exp) : null);
  }

  boolean isClear() {
    return verdict == Difference.HIGHER || verdict == Difference.LOWER;
  }

  /** The ratio, then {@code unit}, then the interval if the rounds are enough for one. */
  String describeRatio(String unit) {
    Interval known = Objects.requireNonNull(ratio);
    return times(known.mean())
        + unit
        + (verdict == Difference.TOO_FEW_RUNS || known.low() == null || known.high() == null
            ? ""
            : " (" + times(known.low()) + " to " + times(known.high()) + ")");
  }

  /** Near 1 it takes more digits, or an interval that excludes 1 would seem to end there. */
  private static String times(double ratio) {
    if (ratio != 1 && Math.abs(ratio - 1) < 0.001) {
      return Quantities.format("%.6f", ratio);
    }
    return Quantities.format(ratio < 0.01 ? "%.2g" : ratio < 2 ? "%.3f" : "%.1f", ratio);
  }

  private static Interval intervalOf(Map<Integer, Double> byRound) {
    Interval interval =
        Interval.of(byRound.values().stream().mapToDouble(Double::doubleValue).toArray());
    return byRound.values().stream().allMatch(value -> value >= 0) ? interval.fromZero() : interval;
  }
}
