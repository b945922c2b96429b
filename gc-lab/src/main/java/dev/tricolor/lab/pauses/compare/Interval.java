package dev.tricolor.lab.pauses.compare;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** A mean and its 95% confidence interval by Student's t. One sample gives no interval. */
public record Interval(double mean, @Nullable Double low, @Nullable Double high, int samples) {
  private static final double UPPER_TAIL = 0.975;

  static Interval of(double... samples) {
    double mean = StatUtils.mean(samples);
    if (samples.length < 2) {
      return new Interval(mean, null, null, samples.length);
    }
    double t = new TDistribution(samples.length - 1).inverseCumulativeProbability(UPPER_TAIL);
    double margin = t * Math.sqrt(StatUtils.variance(samples) / samples.length);
    return new Interval(mean, mean - margin, mean + margin, samples.length);
  }

  /** For a quantity that cannot be negative. */
  Interval fromZero() {
    return map(value -> Math.max(0, value));
  }

  Interval map(DoubleUnaryOperator rising) {
    return new Interval(
        rising.applyAsDouble(mean),
        low == null ? null : rising.applyAsDouble(low),
        high == null ? null : rising.applyAsDouble(high),
        samples);
  }

  Difference againstZero() {
    if (low == null || high == null) {
      return Difference.TOO_FEW_RUNS;
    }
    if (low > 0) {
      return Difference.HIGHER;
    }
    return high < 0 ? Difference.LOWER : Difference.NO_CLEAR_DIFFERENCE;
  }
}
