package dev.tricolor.lab.pauses.measure;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.result.Percentiles;
import dev.tricolor.lab.result.Quantities;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cycles that finished while the workload ran, and what they cost.
 *
 * @param forcedCycles those that began only when an allocation had failed
 * @param liveBytes what the last of them marked
 * @param weakReads in the cycle in which they kept the most, or null if they kept nothing
 * @param peakHeapBytes the largest that the heap was, garbage included
 * @param floatingBytesPerCycle the mean of what the verifier found marked but unreachable
 * @param rescanned the objects that a last pause scanned again
 * @param fragmentation the free share of the spans that held live objects, after the last cycle
 * @param spans after the last cycle
 */
public record CycleFigures(
    long cycles,
    long verifiedCycles,
    long forcedCycles,
    long steals,
    Percentiles pausePerCycle,
    @Nullable Long liveBytes,
    @Nullable WeakReads weakReads,
    long peakHeapBytes,
    @Nullable Long floatingBytesPerCycle,
    long barrierHits,
    long barrierShades,
    long rescanned,
    @Nullable Double fragmentation,
    CycleReport.@Nullable Spans spans,
    @Nullable Goal goal,
    @JsonUnwrapped @Nullable GenerationFigures generations,
    @JsonAnyGetter Map<String, Long> counts) {

  /**
   * The heap at the end of marking as a multiple of its goal, over the cycles that allocation
   * caused.
   *
   * @param within10Percent the share of those cycles that were not forced, and ended from 0.9 to
   *     1.1
   */
  public record Goal(
      long cycles, double within10Percent, double lowest, double mean, double highest) {}

  /**
   * What only a generational collector has.
   *
   * @param rememberedPerMinor the holders, fields and cards that a minor began with
   * @param oldGarbageBytesPerMinor the mean of what a minor kept, though the verifier could not
   *     reach it
   */
  public record GenerationFigures(
      ByKind cyclesByKind,
      @Nullable Sizes rememberedPerMinor,
      @Nullable Long oldGarbageBytesPerMinor) {}

  /** Reading a weak reference while marking is on keeps its target alive through that cycle. */
  public record WeakReads(long keptBytes, long liveBytes) {
    public boolean keptMost() {
      return 2 * keptBytes > liveBytes;
    }

    public String describe() {
      return Quantities.format(
          "weak reads during marking kept %s of the %s that a cycle found live",
          Quantities.bytes((double) keptBytes), Quantities.bytes((double) liveBytes));
    }
  }

  public record ByKind(long minor, long major) {}

  public record Sizes(double mean, long max) {}
}
