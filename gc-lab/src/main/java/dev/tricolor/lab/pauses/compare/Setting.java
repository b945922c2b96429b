package dev.tricolor.lab.pauses.compare;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One point of the cross product.
 *
 * @param name what sets it apart, such as {@code gogc=50}
 * @param arguments those of {@code run}
 * @param config what {@code run} makes of them
 * @param baseline the index of the setting that this one is judged against
 */
public record Setting(
    String name, List<String> arguments, JsonNode config, @Nullable Integer baseline) {
  /** What decides the program's own cost. The rest is the collector's business. */
  private static final List<String> WORK =
      List.of(
          "workload",
          "peakLiveBytes",
          "mutators",
          "seed",
          "durationMs",
          "warmupMs",
          "rate",
          "latency",
          "recording");

  /** Null unless its heap is a multiple of the peak live bytes. */
  @Nullable Double multiple() {
    return config.has("heapMultiple") ? config.path("heapMultiple").asDouble() : null;
  }

  boolean isVerified() {
    return config.path("verify").asBoolean(false);
  }

  /** Equal for settings whose costs can be set side by side. */
  List<String> work() {
    // A tool such as jq writes 10.0 as 10.
    return WORK.stream()
        .map(config::path)
        .map(
            value ->
                value.isNumber()
                    ? value.decimalValue().stripTrailingZeros().toString()
                    : value.toString())
        .toList();
  }

  /** With the peak that was measured, so that no run measures it again. */
  Setting withPeakGiven() {
    if (multiple() == null
        || arguments.stream().anyMatch(word -> word.startsWith("--peak-live="))) {
      return this;
    }
    String peak = "--peak-live=" + config.path("peakLiveBytes").asLong();
    return new Setting(
        name, Stream.concat(arguments.stream(), Stream.of(peak)).toList(), config, baseline);
  }
}
