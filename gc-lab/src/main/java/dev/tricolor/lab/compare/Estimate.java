package dev.tricolor.lab.compare;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One figure of one setting, over its runs.
 *
 * @param ratio to the baseline's mean. Its interval is from the differences within each round.
 */
public record Estimate(
    @JsonUnwrapped Interval value, @Nullable Verdict verdict, @Nullable Interval ratio) {

  /** From the figure in each round, for the setting and for its baseline, which may have none. */
  static Estimate of(Map<Integer, Double> own, Map<Integer, Double> baseline) {
    Interval value = intervalOf(own);
    if (baseline.isEmpty()) {
      return new Estimate(value, null, null);
    }
    Interval base = intervalOf(baseline);
    double[] ratios =
        own.entrySet().stream()
            .filter(round -> baseline.containsKey(round.getKey()))
            .mapToDouble(
                round ->
                    1
                        + (round.getValue() - Objects.requireNonNull(baseline.get(round.getKey())))
                            / base.mean())
            .toArray();
    boolean hasRatio = ratios.length > 0 && base.mean() > 0;
    return new Estimate(
        value, value.against(base), hasRatio ? Interval.of(ratios).fromZero() : null);
  }

  private static Interval intervalOf(Map<Integer, Double> byRound) {
    return Interval.of(byRound.values().stream().mapToDouble(Double::doubleValue).toArray())
        .fromZero();
  }
}
