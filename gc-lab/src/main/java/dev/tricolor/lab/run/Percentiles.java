package dev.tricolor.lab.run;

import dev.tricolor.lab.result.Quantities;
import org.HdrHistogram.Histogram;

/** A distribution of times. With a count of 0 the rest are 0 too. */
public record Percentiles(long count, double p50Us, double p99Us, double maxUs) {
  /** With fewer samples than this, the 99th percentile is just the maximum. */
  public static final int SAMPLES_FOR_P99 = 100;

  /** Each figure is the top of its bucket, so rounding never flatters. */
  static Percentiles of(Histogram nanos) {
    return new Percentiles(
        nanos.getTotalCount(),
        nanos.getValueAtPercentile(50) / 1e3,
        nanos.getValueAtPercentile(99) / 1e3,
        nanos.getMaxValue() / 1e3);
  }

  String describe() {
    if (count == 0) {
      return "none";
    }
    return Quantities.format(
        "p50 %s, p99 %s, max %s (%s%s)",
        Quantities.time(p50Us * 1e3),
        Quantities.time(p99Us * 1e3),
        Quantities.time(maxUs * 1e3),
        Quantities.count(count),
        count < SAMPLES_FOR_P99 ? ", too few for a p99" : "");
  }
}
