package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.internal.space.Space;
import java.util.function.BooleanSupplier;

/** A collector that can do a whole collection in one pause, if only when all else has failed. */
public abstract class StoppingPlan extends Plan {
  protected StoppingPlan(HeapConfig config, World world, Space space, Growth growth) {
    super(config, world, space, growth);
  }

  /**
   * The most thorough collection that there is, in one pause. The caller holds the world's lock,
   * which this gives up.
   *
   * @param whileStopped runs before any other mutator can take the room, and gives the result
   */
  protected abstract boolean pauseCollect(Cause cause, BooleanSupplier whileStopped);

  /** By default it is one pause. */
  @Override
  public void start(long seen, Cause cause) {
    if (tryLockAfter(seen)) {
      pauseCollect(cause, () -> true);
      releaseSpareMemory();
    }
  }

  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    return findRoomInPause(mutator, Cause.TRIGGER, tryTake);
  }

  /** Only this proves the heap full: there is no floating garbage, and no rival for the room. */
  protected final boolean findRoomInPause(
      MutatorState mutator, Cause cause, BooleanSupplier tryTake) {
    DelayCause delay = cause == Cause.TRIGGER ? DelayCause.PAUSE : DelayCause.MEMORY_WAIT;
    for (long seen = cycles.started(); !tryTake.getAsBoolean(); seen = cycles.started()) {
      long start = mutator.blockForPause();
      finish(seen);
      boolean collects = tryLockAfter(seen);
      boolean found = collects && pauseCollect(cause, tryTake);
      releaseSpareMemory();
      mutator.unblock(delay, start);
      if (collects) {
        return found;
      }
    }
    return true;
  }
}
