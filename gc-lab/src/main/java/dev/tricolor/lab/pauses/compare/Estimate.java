package dev.tricolor.lab.pauses.compare;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One figure of one setting, over its runs.
 *
 * @param ratio to the baseline: the geometric mean of the ratios within each round
 */
public record Estimate(
    @JsonUnwrapped Interval value, @Nullable Difference verdict, @Nullable Interval ratio) {

  /** From the figure in each round, for the setting and for its baseline, which may have none. */
  static Estimate of(Map<Integer, Double> own, Map<Integer, Double> baseline) {
    Interval value = intervalOf(own);
    if (baseline.isEmpty()) {
      return new Estimate(value, null, null);
    }
    double[] logRatios =
        own.entrySet().stream()
            .filter(round -> baseline.containsKey(round.getKey()))
            .mapToDouble(
                round ->
                    Math.log(
                        round.getValue() / Objects.requireNonNull(baseline.get(round.getKey()))))
            .toArray();
    boolean hasRatio =
        logRatios.length > 0 && DoubleStream.of(logRatios).allMatch(Double::isFinite);
    return new Estimate(
        value,
        value.against(intervalOf(baseline)),
        hasRatio ? Interval.of(logRatios).map(Math::exp) : null);
  }

  private static Interval intervalOf(Map<Integer, Double> byRound) {
    return Interval.of(byRound.values().stream().mapToDouble(Double::doubleValue).toArray())
        .fromZero();
  }
}
