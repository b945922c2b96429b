package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.cycle.Cycles;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/**
 * The mutators that have found no memory. One of them leads, and starts the cycles that they need.
 * Anyone may take what those free, since a strict line would hand out each span with a switch of
 * threads. Only in a last resort does the leader have no rival, so if that leaves it no room, the
 * heap is full.
 */
final class Stalls {
  private static final int NOBODY = -1;

  private final Plan plan;
  private final Cycles cycles;
  private final AtomicLong count = new AtomicLong();
  private final AtomicInteger leader = new AtomicInteger(NOBODY);
  private final BooleanSupplier[] takes = new BooleanSupplier[Heap.MAX_MUTATORS];
  private final LongPredicate hasRoomOrLeads = id -> hasRoomOrLeads((int) id);
  private final LongPredicate hasRoomOrCycleIsOver = this::hasRoomOrCycleIsOver;
  private volatile long latestCycle = NOBODY;
  private volatile boolean wantsLastResort;
  private boolean leaderHasRoom;

  Stalls(Plan plan) {
    this.plan = plan;
    this.cycles = plan.cycles();
  }

  long count() {
    return count.get();
  }

  /** Whether there has been one since the last cycle started. */
  boolean areRecent() {
    return latestCycle == cycles.started();
  }

  /** Whether a cycle that starts now should compact all that it can. */
  boolean wantLastResort() {
    return wantsLastResort;
  }

  boolean findRoom(MutatorState mutator, BooleanSupplier take) {
    if (!wantsLastResort && take.getAsBoolean()) {
      return true;
    }
    long start = mutator.blockForDelay();
    count.incrementAndGet();
    plan.ledger().count(Count.STALLS, 1);
    latestCycle = cycles.started();
    takes[mutator.id()] = take;
    cycles.changed().await(hasRoomOrLeads, mutator.id());
    boolean leads = leader.get() == mutator.id();
    boolean found = !leads || lead();
    // First, or the next leader could start a cycle that takes the span back, and so on for ever.
    mutator.unblock(DelayCause.MEMORY_WAIT, start);
    if (leads) {
      leader.set(NOBODY);
      cycles.changed().signal();
    }
    return found;
  }

  private boolean hasRoomOrLeads(int id) {
    return leader.compareAndSet(NOBODY, id) || takeUnlessLastResort(takes[id]);
  }

  /** Locked, or a blocked rival could read the flag before a last resort and take room after it. */
  private synchronized boolean takeUnlessLastResort(BooleanSupplier take) {
    return !wantsLastResort && take.getAsBoolean();
  }

  private synchronized void setLastResort(boolean wanted) {
    wantsLastResort = wanted;
  }

  private boolean lead() {
    leaderHasRoom = false;
    if (findRoomBy(cycles.started()) || findRoomInNewCycle()) {
      return true;
    }
    setLastResort(true);
    boolean found = findRoomInNewCycle();
    setLastResort(false);
    return found;
  }

  private boolean findRoomInNewCycle() {
    long seen = cycles.started();
    if (findRoomBy(seen)) {
      return true;
    }
    plan.start(seen, Cause.NO_ROOM);
    return findRoomBy(seen + 1);
  }

  private boolean findRoomBy(long cycle) {
    cycles.changed().await(hasRoomOrCycleIsOver, cycle);
    return leaderHasRoom;
  }

  private boolean hasRoomOrCycleIsOver(long cycle) {
    // Read first, so that a failure to take comes after all that the cycle freed.
    boolean isOver = cycles.completed() >= cycle;
    leaderHasRoom = leaderHasRoom || takes[leader.get()].getAsBoolean();
    return leaderHasRoom || isOver;
  }
}
