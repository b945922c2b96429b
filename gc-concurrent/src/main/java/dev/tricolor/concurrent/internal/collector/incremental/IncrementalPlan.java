package dev.tricolor.concurrent.internal.collector.incremental;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.SteppedPlan;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;

/**
 * A cycle starts when the heap reaches its goal, marks the whole heap in steps, and sweeps lazily.
 *
 * <p>When marking ends, no black object holds a white one and nothing reachable is white.
 */
public final class IncrementalPlan extends SteppedPlan {
  private final int stepMultiplier;
  private final boolean fills;
  private volatile long lastScanned;

  IncrementalPlan(HeapConfig config, World world, Seams seams, Growth growth, long stepBytes) {
    super(config, world, seams, growth, newSweeper(config, seams), stepBytes);
    this.fills = config.fillsCapacity();
    this.stepMultiplier = config.stepMultiplier();
  }

  @Override
  public void start(long seen, Cause cause) {
    if (tryLockAfter(seen)) {
      stopForCycle(cause);
      beginMarking();
      resume(PauseKind.MARK_START);
    }
  }

  @Override
  protected void beforeSweep() {
    lastScanned = ledger.tally().scanned.get();
    unprotected.forgetUnmarked();
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    return unprotected.around(super.newAccess(owner, marking), owner);
  }

  /** A heap that is filled has no room past its goal, so there marking must end by the goal. */
  @Override
  protected long trigger() {
    return fills
        ? Growth.startOfSteps(ledger.liveBytes(), ledger.goal(), lastScanned, stepMultiplier)
        : ledger.goal();
  }
}
