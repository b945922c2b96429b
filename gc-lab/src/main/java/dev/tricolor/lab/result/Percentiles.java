package dev.tricolor.lab.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/**
 * A distribution of times. With a count of 0 the rest are 0 too, and a percentile that is rarer
 * than one sample is the maximum.
 */
public record Percentiles(
    long count,
    double p50Us,
    double p99Us,
    double p999Us,
    double p9999Us,
    double maxUs,
    double totalMs) {
  /** With fewer samples than this, the 99th percentile is just the maximum. */
  private static final int SAMPLES_FOR_P99 = 100;

  private static final int SAMPLES_FOR_P50 = 3;

  public static final long LONGEST_NANOS = TimeUnit.DAYS.toNanos(7);
  public static final int DIGITS = 3;

  /** For nanoseconds. Its size is fixed, so recording allocates nothing. */
  public static Histogram newHistogram() {
    return new Histogram(LONGEST_NANOS, DIGITS);
  }

  /** Each percentile is the top of its bucket, so rounding never flatters. */
  public static Percentiles of(Histogram nanos) {
    return new Percentiles(
        nanos.getTotalCount(),
        nanos.getValueAtPercentile(50) / 1e3,
        nanos.getValueAtPercentile(99) / 1e3,
        nanos.getValueAtPercentile(99.9) / 1e3,
        nanos.getValueAtPercentile(99.99) / 1e3,
        nanos.getMaxValue() / 1e3,
        nanos.getMean() * (double) nanos.getTotalCount() / 1e6);
  }

  @JsonProperty
  public boolean tooFewForP99() {
    return count < SAMPLES_FOR_P99;
  }

  /** With only the percentiles that there are samples enough for. */
  public String describe() {
    if (count == 0) {
      return "none";
    }
    return named("p50", p50Us, SAMPLES_FOR_P50)
        + named("p99", p99Us, SAMPLES_FOR_P99)
        + named("p99.9", p999Us, 10 * SAMPLES_FOR_P99)
        + named("p99.99", p9999Us, 100 * SAMPLES_FOR_P99)
        + Quantities.format("max %s (%,d)", Quantities.time(maxUs * 1e3), count);
  }

  private String named(String name, double us, int leastSamples) {
    return count < leastSamples ? "" : name + " " + Quantities.time(us * 1e3) + ", ";
  }
}
