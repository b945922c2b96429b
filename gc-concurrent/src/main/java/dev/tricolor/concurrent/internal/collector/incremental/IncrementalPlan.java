package dev.tricolor.concurrent.internal.collector.incremental;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.MarkSweepPlan;
import dev.tricolor.concurrent.internal.mark.Steps;
import dev.tricolor.concurrent.internal.mark.Unprotected;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * Has no thread. A cycle starts when the heap reaches its goal, and allocation then pays for
 * marking in steps, each with every mutator stopped as under an interpreter's lock.
 *
 * <p>When marking ends, no black object holds a white one and nothing reachable is white.
 */
public final class IncrementalPlan extends MarkSweepPlan {
  private final long stepBytes;
  private final int stepMultiplier;
  private final Unprotected unprotected;
  private final boolean fills;
  private volatile long lastScanned;

  /** Each {@code stepBytes} that a mutator allocates pay for one step. */
  IncrementalPlan(HeapConfig config, World world, Seams seams, Growth growth, long stepBytes) {
    super(config, world, seams, growth);
    this.stepBytes = stepBytes;
    this.fills = config.fillsCapacity();
    this.stepMultiplier = config.stepMultiplier();
    this.unprotected = new Unprotected(space, config.unprotected());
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
  public boolean pauseStep(long bytes) {
    return pauseStep(bytes, unprotected);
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

  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    return findRoomBetweenCycles(mutator, granules, tryTake);
  }

  @Override
  public LongConsumer newPayment(MutatorState mutator) {
    var steps = new Steps(mutator, this, stepBytes, stepMultiplier);
    return bytes -> {
      awaitOverdueSweep(mutator, bytes);
      startIfDue(mutator, bytes, trigger());
      steps.payFor(bytes);
    };
  }

  /** A heap that is filled has no room past its goal, so there marking must end by the goal. */
  private long trigger() {
    return fills
        ? Growth.startOfSteps(ledger.liveBytes(), ledger.goal(), lastScanned, stepMultiplier)
        : ledger.goal();
  }
}
