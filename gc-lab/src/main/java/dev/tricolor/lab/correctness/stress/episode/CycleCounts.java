package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Adds one heap's cycles to a tally, but for those of its set-up and its last check. */
final class CycleCounts implements HeapListener {
  private final Tally tally;
  private final BooleanSupplier isCounted;
  private volatile @Nullable CycleReport last;
  private long stoppedCycle;
  private long stoppedNanos;

  CycleCounts(Tally tally, BooleanSupplier isCounted) {
    this.tally = tally;
    this.isCounted = isCounted;
  }

  @Override
  public void onPause(
      PauseKind kind, long at, long nanos, long safepointNanos, int slowestMutator) {
    if (isCounted.getAsBoolean()) {
      tally.paused(kind, nanos);
    }
  }

  /** A cycle's sum is known when the next cycle's first standstill comes. */
  @Override
  public synchronized void onStopped(long cycle, long start, long nanos) {
    if (cycle != stoppedCycle) {
      addStopped();
      stoppedCycle = cycle;
    }
    stoppedNanos += isCounted.getAsBoolean() ? Math.max(1, nanos) : 0;
  }

  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    if (isCounted.getAsBoolean()) {
      tally.delayed(nanos);
    }
  }

  @Override
  public void onCycle(CycleReport cycle) {
    last = cycle;
    if (isCounted.getAsBoolean()) {
      tally.completed(cycle);
    }
  }

  CycleReport lastCycle() {
    return Objects.requireNonNull(last);
  }

  synchronized void addStopped() {
    if (stoppedNanos > 0) {
      tally.stopped(stoppedNanos);
      stoppedNanos = 0;
    }
  }
}
