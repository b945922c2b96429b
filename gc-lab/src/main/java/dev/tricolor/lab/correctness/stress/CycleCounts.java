package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.result.Percentiles;
import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Counts the cycles of one heap, from the moment that the workload starts. */
final class CycleCounts implements HeapListener {
  private final Histogram pauses = Percentiles.newHistogram();
  private final Histogram pausePerCycle = Percentiles.newHistogram();
  private long start = System.nanoTime();
  private long steals;
  private @Nullable CycleReport last;

  /** Forgets the set-up. */
  synchronized void restart() {
    start = System.nanoTime();
    pauses.reset();
    pausePerCycle.reset();
    steals = 0;
  }

  @Override
  public synchronized void onPause(
      PauseKind kind, long at, long nanos, long safepointNanos, int slowestMutator) {
    pauses.recordValue(nanos);
  }

  @Override
  public synchronized void onCycle(CycleReport cycle) {
    pausePerCycle.recordValue(cycle.times().allPauses());
    steals += cycle.work().steals();
    last = cycle;
  }

  synchronized CycleReport lastCycle() {
    return Objects.requireNonNull(last);
  }

  synchronized double elapsedMs() {
    return (System.nanoTime() - start) / 1e6;
  }

  synchronized StressFigures figures(double wallMs, StressFigures.Work work) {
    return new StressFigures(
        pausePerCycle.getTotalCount(),
        wallMs,
        steals,
        work,
        new EncodedHistogram(pauses),
        new EncodedHistogram(pausePerCycle));
  }
}
