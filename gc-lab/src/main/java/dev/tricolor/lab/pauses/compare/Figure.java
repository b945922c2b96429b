package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.result.Quantities;
import java.util.List;
import java.util.OptionalDouble;
import tools.jackson.databind.JsonNode;

/** The figures of a run that {@code compare} sets side by side. */
public enum Figure {
  THROUGHPUT(
      "operationsPerSecond", "operations a second", Unit.COUNT, "/workload/operationsPerSecond"),
  WALL("wallMs", "time taken", Unit.MILLIS, "/wallMs"),
  CYCLES("cycles", "cycles", Unit.COUNT, "/cycles"),
  STOPPED_P50(
      "stoppedPerCycleP50Us",
      "stopped for each cycle, median",
      Unit.MICROS,
      "/stoppedPerCycle/p50Us"),
  STOPPED_MAX(
      "stoppedPerCycleMaxUs",
      "stopped for each cycle, longest",
      Unit.MICROS,
      "/stoppedPerCycle/maxUs"),
  PAUSE_P50("pauseP50Us", "pause, median", Unit.MICROS, "/pauses/p50Us"),
  PAUSE_P99("pauseP99Us", "pause, p99", Unit.MICROS, "/pauses/p99Us"),
  PAUSE_MAX("pauseMaxUs", "pause, longest", Unit.MICROS, "/pauses/maxUs"),
  PER_CYCLE_P50(
      "pausePerCycleP50Us", "a cycle's pauses summed, median", Unit.MICROS, "/pausePerCycle/p50Us"),
  LAST_PAUSE_P50(
      "lastPauseP50Us", "last pause, median", Unit.MICROS, "/pausesByKind/mark-end/p50Us"),
  STEP_P50("stepP50Us", "incremental step, median", Unit.MICROS, "/pausesByKind/step/p50Us"),
  MINOR_P50("minorP50Us", "minor pause, median", Unit.MICROS, "/pausesByKind/minor/p50Us"),
  LONGEST_DELAY("longestDelayUs", "longest delay of a mutator", Unit.MICROS, "/longestDelayUs"),
  LATENCY_P50("latencyP50Us", "latency, median", Unit.MICROS, "/latency/p50Us"),
  LATENCY_P99("latencyP99Us", "latency, p99", Unit.MICROS, "/latency/p99Us"),
  LATENCY_P999("latencyP999Us", "latency, p99.9", Unit.MICROS, "/latency/p999Us"),
  LATENCY_P9999("latencyP9999Us", "latency, p99.99", Unit.MICROS, "/latency/p9999Us"),
  LATENCY_MAX("latencyMaxUs", "latency, longest", Unit.MICROS, "/latency/maxUs"),
  METERED_P50(
      "meteredLatencyP50Us", "metered latency, median", Unit.MICROS, "/meteredLatency/p50Us"),
  METERED_P99("meteredLatencyP99Us", "metered latency, p99", Unit.MICROS, "/meteredLatency/p99Us"),
  METERED_P999(
      "meteredLatencyP999Us", "metered latency, p99.9", Unit.MICROS, "/meteredLatency/p999Us"),
  METERED_P9999(
      "meteredLatencyP9999Us", "metered latency, p99.99", Unit.MICROS, "/meteredLatency/p9999Us"),
  METERED_MAX(
      "meteredLatencyMaxUs", "metered latency, longest", Unit.MICROS, "/meteredLatency/maxUs"),
  COLLECTOR_CPU("collectorCpuMs", "collector CPU", Unit.MILLIS, "/collectorCpuMs"),
  PEAK_HEAP("peakHeapBytes", "largest heap", Unit.BYTES, "/peakHeapBytes"),
  NEAR_GOAL(
      "nearGoal", "cycles that ended within 10% of the goal", Unit.SHARE, "/goal/within10Percent");

  /** What the text shows unless it is told otherwise. */
  static final List<Figure> HEADLINES =
      List.of(
          THROUGHPUT,
          CYCLES,
          STOPPED_P50,
          STOPPED_MAX,
          PAUSE_P50,
          LONGEST_DELAY,
          METERED_P99,
          PEAK_HEAP);

  enum Unit {
    COUNT,
    MILLIS,
    MICROS,
    BYTES,
    SHARE
  }

  private final String key;
  private final String title;
  private final Unit unit;
  private final String pointer;

  Figure(String key, String title, Unit unit, String pointer) {
    this.key = key;
    this.title = title;
    this.unit = unit;
    this.pointer = pointer;
  }

  String title() {
    return title;
  }

  Unit unit() {
    return unit;
  }

  /** Empty where the run has nothing to say: no pauses are not pauses of 0, nor a few a p99. */
  OptionalDouble in(JsonNode run) {
    JsonNode value = run.at(pointer);
    JsonNode around = run.at(pointer.substring(0, pointer.lastIndexOf('/')));
    boolean unfounded = around.path("count").asLong(Long.MAX_VALUE) < samplesNeeded();
    return value.isNumber() && !unfounded
        ? OptionalDouble.of(value.doubleValue())
        : OptionalDouble.empty();
  }

  /** A hundred for a p99, a thousand for a p99.9, and so on. */
  private double samplesNeeded() {
    return Math.pow(10, (double) pointer.chars().filter(digit -> digit == '9').count());
  }

  String format(double value) {
    return switch (unit) {
      case COUNT -> Quantities.format(value < 100 ? "%.1f" : "%,.0f", value);
      case MILLIS -> Quantities.time(value * 1e6);
      case MICROS -> Quantities.time(value * 1e3);
      case BYTES -> Quantities.bytes(value);
      case SHARE -> Quantities.format("%.1f%%", 100 * Math.min(1, value));
    };
  }

  @Override
  public String toString() {
    return key;
  }
}
