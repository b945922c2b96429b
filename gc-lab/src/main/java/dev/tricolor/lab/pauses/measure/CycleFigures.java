package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.result.Percentiles;
import org.jspecify.annotations.Nullable;

/**
 * The cycles that finished while the workload ran, and what they cost.
 *
 * @param liveBytes what the last of them marked
 * @param peakHeapBytes the largest heap that any of them ended its marking with
 * @param floatingBytesPerCycle the mean of what the verifier found marked but unreachable
 * @param rescanned the objects that a last pause scanned again
 * @param fragmentation the free share of the spans that held live objects, after the last cycle
 * @param spans after the last cycle
 */
public record CycleFigures(
    long cycles,
    long verifiedCycles,
    long steals,
    Percentiles pausePerCycle,
    @Nullable Long liveBytes,
    @Nullable Long peakHeapBytes,
    @Nullable Long floatingBytesPerCycle,
    long barrierHits,
    long barrierShades,
    long rescanned,
    @Nullable Double fragmentation,
    CycleReport.@Nullable Spans spans,
    @Nullable Goal goal) {

  /**
   * The heap at the end of marking as a multiple of its goal, over the cycles that were not forced.
   *
   * @param within10Percent the share of those cycles that ended from 0.9 to 1.1
   */
  public record Goal(
      long cycles, double within10Percent, double lowest, double mean, double highest) {}
}
