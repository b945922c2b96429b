package dev.tricolor.concurrent.internal.collector.incremental;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.MarkSweepPlan;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.internal.object.ObjectList;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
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
  private final double unprotectedShare;
  private final ObjectList unprotected = new ObjectList();
  private final IntPredicate isMarked = space.marks()::isMarked;

  /** Each {@code stepBytes} that a mutator allocates pay for one step. */
  IncrementalPlan(HeapConfig config, World world, Seams seams, Growth growth, long stepBytes) {
    super(config, world, seams, growth);
    this.stepBytes = stepBytes;
    this.stepMultiplier = config.stepMultiplier();
    this.unprotectedShare = config.unprotected();
  }

  @Override
  public void start(long seen, Cause cause) {
    if (tryLockAfter(seen)) {
      stopForCycle(cause);
      beginMarking();
      resume(PauseKind.MARK_START);
    }
  }

  /** Scans one stack and marks a little. A step that leaves nothing to mark ends the marking. */
  @Override
  public boolean pauseStep(long bytes) {
    world.lock();
    if (cycles.phase() != Phase.TRACING) {
      world.unlock();
      return false;
    }
    world.stopAll(DelayCause.STEP);
    boolean hasMoreStacks = scanNextStack();
    markers.step(bytes);
    // At once: a mutator that shades something between any two steps could put the end off for
    // ever.
    if (hasMoreStacks || markers.hasWork()) {
      resume(PauseKind.STEP);
      return true;
    }
    roots.rescan(unprotected);
    remark();
    endMarking();
    resumeAndStartSweep();
    return false;
  }

  @Override
  public void finish(long number) {
    while (cycles.phase() == Phase.TRACING && cycles.started() == number) {
      pauseStep(Long.MAX_VALUE);
    }
    super.finish(number);
  }

  @Override
  protected void endMarking() {
    unprotected.retain(isMarked);
    super.endMarking();
  }

  /** Returns whether another is left. */
  private boolean scanNextStack() {
    int unscanned = 0;
    roots.scanMailboxes();
    for (MutatorState mutator : world.mutators()) {
      if (!mutator.isScanned() && unscanned++ == 0) {
        roots.scanStack(mutator);
      }
    }
    roots.flush();
    return unscanned > 1;
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    Access access = super.newAccess(owner, marking);
    return unprotectedShare == 0
        ? access
        : new UnprotectedAccess(access, space.objects(), unprotected, unprotectedShare, owner.id());
  }

  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    return findRoomBetweenCycles(mutator, granules, tryTake);
  }

  @Override
  public LongConsumer newPayment(MutatorState mutator) {
    return new Payment(mutator);
  }

  private final class Payment implements LongConsumer {
    private final MutatorState mutator;
    private long unpaid;

    Payment(MutatorState mutator) {
      this.mutator = mutator;
    }

    @Override
    public void accept(long bytes) {
      awaitOverdueSweep(mutator, bytes);
      startIfDue(mutator, bytes, ledger.goal());
      unpaid = cycles.phase() == Phase.TRACING ? unpaid + bytes : 0;
      // Mutators that each allocate less than a step would otherwise never mark.
      if (unpaid >= stepBytes || (unpaid > 0 && mutator.isLeaving())) {
        long start = mutator.blockForPause();
        pauseStep(Math.max(1, unpaid * stepMultiplier / 100));
        mutator.unblock(DelayCause.STEP, start);
        unpaid = 0;
      } else if (cycles.phase() == Phase.IDLE && space.pool().hasSpare()) {
        long start = world.events().now();
        space.pool().releaseSome();
        world.events().delayed(mutator.id(), DelayCause.SWEEP, start);
      }
    }
  }
}
