package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.HeapFullException;
import dev.tricolor.concurrent.HeapStoppedException;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.cycle.Cycle;
import dev.tricolor.concurrent.internal.cycle.Driver;
import dev.tricolor.concurrent.internal.cycle.Participant;
import dev.tricolor.concurrent.internal.cycle.Parts;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.internal.space.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How one mutator gets memory: it pays the collector, sweeps, and collects before it gives up. */
final class Allocation {
  private final MutatorState state;
  private final Allocator allocator;
  private final Participant participant;
  private final Parts parts;
  private final Cycle cycle;
  private final Driver driver;
  private final long capacity;
  private final long quantum;
  private long unpaid;
  private long reported;

  // The request that the slow path is serving.
  private int wanted;
  private @Nullable Span reserved;
  private boolean hasRoom;

  Allocation(MutatorState state, Parts parts, Cycle cycle, Driver driver, long capacity) {
    this.state = state;
    this.allocator = state.allocator();
    this.participant = new Participant(state, cycle, parts);
    this.parts = parts;
    this.cycle = cycle;
    this.driver = driver;
    this.capacity = capacity;
    this.quantum = driver.quantumBytes();
  }

  /** A zeroed slot. Every safepoint comes before the slot is taken, since nothing roots it yet. */
  int allocate(int granules) {
    if (granules <= SizeClasses.MAX_SMALL_GRANULES && unpaid < quantum) {
      int slot = allocator.tryAllocate(granules);
      if (slot != Layout.NULL) {
        unpaid += Layout.bytes(SizeClasses.roundUp(granules));
        return slot;
      }
    }
    return allocateSlowly(granules);
  }

  void collect() {
    try {
      long seen = cycle.started();
      long start = state.block();
      collectAfter(seen);
      state.unblock(DelayCause.COLLECT, start);
    } catch (RuntimeException | Error failure) {
      throw stopHeap(failure);
    }
  }

  /** Reports what was allocated since the last charge, and returns it. */
  long settle() {
    report();
    long bytes = unpaid;
    unpaid = 0;
    reported = 0;
    return bytes;
  }

  private void report() {
    cycle.ledger().allocated(unpaid - reported);
    reported = unpaid;
  }

  private int allocateSlowly(int granules) {
    int slot;
    try {
      slot =
          granules <= SizeClasses.MAX_SMALL_GRANULES
              ? allocateSmall(granules)
              : allocateLarge(granules);
    } catch (RuntimeException | Error failure) {
      throw stopHeap(failure);
    }
    long bytes = Layout.bytes(SizeClasses.roundUp(granules));
    if (slot == Layout.NULL) {
      throw new HeapFullException(bytes, cycle.ledger().liveBytes(), capacity);
    }
    unpaid += bytes;
    // At once, or a cycle that marks a large object first would have it counted twice.
    report();
    return slot;
  }

  private int allocateSmall(int granules) {
    payIfDue();
    int slot;
    do {
      // A cycle may end between finding a span and waking up, and take the span back.
      slot = allocator.tryAllocate(granules);
    } while (slot == Layout.NULL && findRoom(granules));
    return slot;
  }

  private int allocateLarge(int granules) {
    payIfDue();
    if (!findRoom(granules)) {
      return Layout.NULL;
    }
    Span span = Objects.requireNonNull(reserved);
    // Blocked, so that no pause waits for a long stretch of zeroing.
    state.block();
    parts.space().objects().zero(span.slot(0), granules);
    state.unblock();
    return allocator.adopt(span);
  }

  private void payIfDue() {
    if (unpaid >= quantum) {
      driver.charge(participant, settle());
    }
  }

  /** Tries ever harder: sweep a little, finish this cycle, run a new one, stop the world. */
  private boolean findRoom(int granules) {
    wanted = granules;
    sweepFor(granules);
    boolean found =
        tryTakeSpans() || retryAfterCycle(false) || retryAfterCycle(true) || retryInPause();
    commitSpans();
    return found;
  }

  /**
   * The fault of a huge page can take milliseconds. Taken here, it is timed and holds up no pause.
   */
  private void commitSpans() {
    if (allocator.hasUncommittedSpans()) {
      long start = state.block();
      allocator.commitSpans();
      state.unblock(DelayCause.PAGE_FAULT, start);
    }
  }

  private void sweepFor(int granules) {
    if (parts.sweeper().hasUnclaimedSpans()) {
      long start = parts.events().now();
      int spans = Math.ceilDiv(granules, Span.GRANULES);
      while (spans > 0 && cycle.sweepSome() && !state.isAskedToStop()) {
        spans--;
      }
      parts.events().delayed(state.id(), DelayCause.SWEEP, start);
    }
  }

  private boolean tryTakeSpans() {
    if (wanted <= SizeClasses.MAX_SMALL_GRANULES) {
      return allocator.tryTakeSpan(wanted);
    }
    reserved = allocator.tryReserve(wanted);
    return reserved != null;
  }

  private boolean retryAfterCycle(boolean fresh) {
    long seen = cycle.started();
    if (fresh || cycle.completed() < seen) {
      settle();
      long start = state.block();
      if (fresh) {
        collectAfter(seen);
      } else {
        driver.finish(participant, seen);
      }
      state.unblock(DelayCause.MEMORY_WAIT, start);
    }
    return tryTakeSpans();
  }

  /** Only this proves the heap full: there is no floating garbage, and no rival for the room. */
  private boolean retryInPause() {
    long start = state.block();
    long seen;
    do {
      seen = cycle.started();
      driver.finish(participant, seen);
    } while (!cycle.pauseCollect(seen, true, () -> hasRoom = tryTakeSpans()));
    state.unblock(DelayCause.MEMORY_WAIT, start);
    return hasRoom;
  }

  private void collectAfter(long seen) {
    driver.finish(participant, seen);
    driver.start(seen, true);
    driver.finish(participant, seen + 1);
    cycle.releaseSpareSpans();
  }

  /** A failure half-way through a cycle would leave the other threads waiting for ever. */
  private HeapStoppedException stopHeap(Throwable failure) {
    parts.threads().stop(failure);
    return new HeapStoppedException(parts.threads().failure().orElse(null));
  }
}
