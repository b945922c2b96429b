package dev.tricolor.lab.pauses.run;

import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.measure.JvmCounters;
import org.jspecify.annotations.Nullable;

/**
 * What a run took in all, and distilled: less the part that was surely the collector's. Barriers,
 * assists and cache misses stay in, so a distilled cost is never below the program's own.
 *
 * @param cpuMs what the system charged to the mutators and the collector's threads, spinning too
 */
public record Cost(
    long operations, double wallMs, double cpuMs, double distilledWallMs, double distilledCpuMs) {

  /** Null if the verifier added to it, or if nothing says how much work was done. */
  static @Nullable Cost of(
      RunConfig config,
      long operations,
      double wallMs,
      JvmCounters jvm,
      @Nullable DelayFigures delays,
      int mutators) {
    if (config.verify() || (operations == 0 && config.durationMs() != null)) {
      return null;
    }
    // Until the last mutator stops, others are at work. On a schedule, a pause may hold up nothing.
    double stoppedMs =
        delays == null || config.timing().rate() != null
            ? 0
            : delays.pauses().totalMs() - delays.safepoint().totalMs();
    return distil(operations, wallMs, stoppedMs, mutators, jvm.mutatorCpuMs(), jvm.markerCpuMs());
  }

  /**
   * A mutator that runs a pause may spend it working or asleep. Either way, the program has had no
   * more CPU than its mutators did, nor than they could use while the world ran.
   */
  static Cost distil(
      long operations,
      double wallMs,
      double stoppedMs,
      int mutators,
      double mutatorCpuMs,
      double collectorCpuMs) {
    double runningMs = Math.clamp(wallMs - stoppedMs, 0, wallMs);
    return new Cost(
        operations,
        wallMs,
        mutatorCpuMs + collectorCpuMs,
        runningMs,
        Math.min(mutatorCpuMs, mutators * runningMs));
  }
}
