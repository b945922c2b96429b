package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.cycle.Cycles;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/**
 * The mutators that have found no memory. They are served in turn, and none may pass them. So the
 * first in line has no rival, and if a last resort leaves it no room, the heap is full.
 */
final class Stalls {
  private final Plan plan;
  private final Cycles cycles;
  private final AtomicLong arrived = new AtomicLong();
  private final AtomicLong served = new AtomicLong();
  private final LongPredicate isFirst = ticket -> served.get() == ticket;
  private final LongPredicate hasRoomOrCycleIsOver = this::hasRoomOrCycleIsOver;
  private volatile boolean wantsLastResort;
  // Those of the first in line.
  private BooleanSupplier tryTake = () -> false;
  private boolean hasRoom;

  Stalls(Plan plan) {
    this.plan = plan;
    this.cycles = plan.cycles();
  }

  long count() {
    return arrived.get();
  }

  /** Whether a cycle that starts now should compact all that it can. */
  boolean wantLastResort() {
    return wantsLastResort;
  }

  boolean findRoom(MutatorState mutator, BooleanSupplier take) {
    if (arrived.get() == served.get() && take.getAsBoolean()) {
      return true;
    }
    long start = mutator.block();
    plan.ledger().count(Count.STALLS, 1);
    cycles.changed().await(isFirst, arrived.getAndIncrement());
    tryTake = take;
    hasRoom = false;
    boolean found =
        findRoomBy(cycles.started()) || findRoomInNewCycle(false) || findRoomInNewCycle(true);
    wantsLastResort = false;
    // First, or the next in line could start a cycle that takes the span back, and so on for ever.
    mutator.unblock(DelayCause.MEMORY_WAIT, start);
    served.incrementAndGet();
    cycles.changed().signal();
    return found;
  }

  private boolean findRoomInNewCycle(boolean asLastResort) {
    wantsLastResort = asLastResort;
    long seen = cycles.started();
    if (findRoomBy(seen)) {
      return true;
    }
    plan.start(seen, Cause.NO_ROOM);
    return findRoomBy(seen + 1);
  }

  private boolean findRoomBy(long cycle) {
    cycles.changed().await(hasRoomOrCycleIsOver, cycle);
    return hasRoom;
  }

  private boolean hasRoomOrCycleIsOver(long cycle) {
    // Read first, so that a failure to take comes after all that the cycle freed.
    boolean isOver = cycles.completed() >= cycle;
    hasRoom = hasRoom || tryTake.getAsBoolean();
    return hasRoom || isOver;
  }
}
