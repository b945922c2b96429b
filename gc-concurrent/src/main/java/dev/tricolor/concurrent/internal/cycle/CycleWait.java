package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.core.internal.space.Sweeper;
import java.util.function.BooleanSupplier;

/**
 * One thread's way of waiting for a cycle. It sweeps when it can, since not every collector has a
 * thread that does.
 */
public final class CycleWait {
  private final Cycle cycle;
  private final Sweeper sweeper;
  private final BooleanSupplier canSweepOrGoOn = this::canSweepOrGoOn;
  private long awaited;

  public CycleWait(Cycle cycle, Sweeper sweeper) {
    this.cycle = cycle;
    this.sweeper = sweeper;
  }

  /** Returns when the cycle with this number is complete. */
  public void until(long number) {
    awaited = number;
    while (cycle.completed() < number) {
      cycle.sweepAll();
      cycle.ended().await(canSweepOrGoOn);
    }
  }

  private boolean canSweepOrGoOn() {
    return cycle.completed() >= awaited || sweeper.hasUnclaimedSpans();
  }
}
