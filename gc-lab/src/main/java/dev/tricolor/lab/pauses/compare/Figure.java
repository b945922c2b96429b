package dev.tricolor.lab.pauses.compare;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import tools.jackson.databind.JsonNode;

/**
 * A number in the result of a run. The usual ones have names of their own, and any other goes by
 * its path.
 *
 * @param path the keys that lead to it in the JSON of {@code run}, such as {@code pauses.count}
 */
public record Figure(@JsonValue String key, String title, String path) {
  private static final List<Figure> NAMED = new ArrayList<>();

  static final Figure THROUGHPUT =
      name("operationsPerSecond", "operations a second", "workload.operationsPerSecond");
  static final Figure WALL = name("wallMs", "time taken", "wallMs");
  static final Figure CYCLES = name("cycles", "cycles", "cycles");
  static final Figure STOPPED_P50 =
      name("stoppedPerCycleP50Us", "stopped for each cycle, median", "stoppedPerCycle.p50Us");
  static final Figure STOPPED_MAX =
      name("stoppedPerCycleMaxUs", "stopped for each cycle, longest", "stoppedPerCycle.maxUs");
  static final Figure PAUSE_P50 = name("pauseP50Us", "pause, median", "pauses.p50Us");
  static final Figure PAUSE_P99 = name("pauseP99Us", "pause, p99", "pauses.p99Us");
  static final Figure PAUSE_MAX = name("pauseMaxUs", "pause, longest", "pauses.maxUs");
  static final Figure PER_CYCLE_P50 =
      name("pausePerCycleP50Us", "a cycle's pauses summed, median", "pausePerCycle.p50Us");
  static final Figure LAST_PAUSE_P50 =
      name("lastPauseP50Us", "last pause, median", "pausesByKind.mark-end.p50Us");
  static final Figure STEP_P50 =
      name("stepP50Us", "incremental step, median", "pausesByKind.step.p50Us");
  static final Figure MINOR_P50 =
      name("minorP50Us", "minor pause, median", "pausesByKind.minor.p50Us");
  static final Figure LONGEST_DELAY =
      name("longestDelayUs", "longest delay of a mutator", "longestDelayUs");
  static final Figure LATENCY_P50 = name("latencyP50Us", "latency, median", "latency.p50Us");
  static final Figure LATENCY_P99 = name("latencyP99Us", "latency, p99", "latency.p99Us");
  static final Figure LATENCY_P999 = name("latencyP999Us", "latency, p99.9", "latency.p999Us");
  static final Figure LATENCY_P9999 = name("latencyP9999Us", "latency, p99.99", "latency.p9999Us");
  static final Figure LATENCY_MAX = name("latencyMaxUs", "latency, longest", "latency.maxUs");
  static final Figure METERED_P50 =
      name("meteredLatencyP50Us", "metered latency, median", "meteredLatency.p50Us");
  static final Figure METERED_P99 =
      name("meteredLatencyP99Us", "metered latency, p99", "meteredLatency.p99Us");
  static final Figure METERED_P999 =
      name("meteredLatencyP999Us", "metered latency, p99.9", "meteredLatency.p999Us");
  static final Figure METERED_P9999 =
      name("meteredLatencyP9999Us", "metered latency, p99.99", "meteredLatency.p9999Us");
  static final Figure METERED_MAX =
      name("meteredLatencyMaxUs", "metered latency, longest", "meteredLatency.maxUs");
  static final Figure COLLECTOR_CPU = name("collectorCpuMs", "collector CPU", "collectorCpuMs");
  static final Figure PEAK_HEAP = name("peakHeapBytes", "largest heap", "peakHeapBytes");
  static final Figure NEAR_GOAL =
      name("nearGoal", "cycles that ended within 10% of the goal", "goal.within10Percent");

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

  /** The figure with this name or path. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Figure of(String key) {
    return NAMED.stream()
        .filter(figure -> figure.key.equals(key) || figure.path.equals(key))
        .findFirst()
        .orElseGet(() -> new Figure(key, key, key));
  }

  static List<Figure> named() {
    return List.copyOf(NAMED);
  }

  private static Figure name(String key, String title, String path) {
    NAMED.add(new Figure(key, title, path));
    return NAMED.getLast();
  }

  /** The title as a phrase, such as "p99 latency". */
  String inSentence() {
    return title.replaceFirst("(.*), (.*)", "$2 $1");
  }

  /** Keys end in their units. */
  Unit unit() {
    if (path.matches(".*(Us|\\.us)")) {
      return Unit.MICROS;
    }
    if (path.endsWith("Ms")) {
      return Unit.MILLIS;
    }
    if (path.contains("Bytes")) {
      return Unit.BYTES;
    }
    return path.matches(".*(Share|Percent)|fragmentation|utilisation.*") ? Unit.SHARE : Unit.COUNT;
  }

  /** Empty where the run has nothing to say: no pauses are not pauses of 0, nor a few a p99. */
  OptionalDouble in(JsonNode run) {
    String pointer = "/" + path.replace('.', '/');
    JsonNode value = run.at(pointer);
    JsonNode around = run.at(pointer.substring(0, pointer.lastIndexOf('/')));
    boolean unfounded = around.path("count").asLong(Long.MAX_VALUE) < samplesNeeded();
    return value.isNumber() && !unfounded
        ? OptionalDouble.of(value.doubleValue())
        : OptionalDouble.empty();
  }

  /** One for a median or a maximum, a hundred for a p99, a thousand for a p99.9, and so on. */
  long samplesNeeded() {
    String last = path.substring(path.lastIndexOf('.') + 1);
    return last.matches("(p\\d+|max)Us")
        ? Math.powExact(10L, (int) last.chars().filter(digit -> digit == '9').count())
        : 0;
  }

  String format(double value) {
    return switch (unit()) {
      case COUNT -> Quantities.format(value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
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
