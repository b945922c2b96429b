package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.internal.space.Sweeper;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * A collector with no thread. Allocation pays for its marking in steps, each with every mutator
 * stopped as under an interpreter's lock.
 */
public abstract class SteppedPlan extends MarkSweepPlan {
  protected final Unprotected unprotected;

  private final long stepBytes;
  private final int stepMultiplier;

  /** Each {@code stepBytes} that a mutator allocates pay for one step. */
  protected SteppedPlan(
      HeapConfig config, World world, Seams seams, Growth growth, Sweeper sweeper, long stepBytes) {
    super(config, world, seams, growth, sweeper);
    this.unprotected = new Unprotected(space, config.unprotected());
    this.stepBytes = stepBytes;
    this.stepMultiplier = config.stepMultiplier();
  }

  /** The size of the heap at which the next cycle starts. */
  protected abstract long trigger();

  /**
   * An incremental step: scans one stack and marks about this many bytes, and says whether any is
   * left.
   */
  @Override
  public final boolean pauseStep(long bytes) {
    world.lock();
    if (cycles.phase() != Phase.TRACING) {
      world.unlock();
      return false;
    }
    world.stopAll(DelayCause.STEP);
    boolean hasMoreStacks = roots.scanNextStack();
    markers.step(bytes);
    if (hasMoreStacks || markers.hasWork()) {
      resume(PauseKind.STEP);
      return true;
    }
    // At once: a mutator that shades something between any two steps could put the end off for
    // ever.
    unprotected.rescan(roots);
    remark();
    endMarking();
    resumeAndStartSweep(PauseKind.MARK_END);
    return false;
  }

  @Override
  public final LongConsumer newPayment(MutatorState mutator) {
    var steps = new Steps(mutator, this, stepBytes, stepMultiplier);
    return bytes -> {
      awaitOverdueSweep(mutator, bytes);
      startIfDue(mutator, bytes, trigger());
      steps.payFor(bytes);
    };
  }

  @Override
  public final boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    return findRoomBetweenCycles(mutator, granules, tryTake);
  }
}
