package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.SizeClasses;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * One mutator's slow path: it pays the collector, finds memory, and collects before it gives up. A
 * failure here stops the heap, or the others would wait for ever for a cycle that it left half
 * done.
 */
final class Allocation {
  /** Up to this, taking a span is part of what allocation costs. */
  private static final long USUAL_TAKE_NANOS = 20_000;

  private final MutatorState mutator;
  private final Events events;
  private final Allocator allocator;
  private final Plan plan;
  private final Threads threads;
  private final LongConsumer payment;
  private final BooleanSupplier tryTake = this::tryTake;

  // Both count from the mutator's birth.
  private long reportedBytes;
  private long paidBytes;

  private int wanted;

  Allocation(MutatorState mutator, Allocator allocator, Plan plan, World world) {
    this.mutator = mutator;
    this.allocator = allocator;
    this.plan = plan;
    this.events = world.events();
    this.threads = world.threads();
    this.payment = plan.newPayment(mutator);
  }

  /** Zeroed room. Every safepoint comes before it is taken, since nothing roots it yet. */
  int allocate(int granules) {
    int object = SizeClasses.isSmall(granules) ? allocator.tryBump(granules) : Layout.NULL;
    return object != Layout.NULL ? object : allocateSlowly(granules);
  }

  void collect() {
    try {
      long seen = plan.cycles().started();
      long start = mutator.blockForDelay();
      plan.collectAfter(seen, Cause.REQUEST);
      mutator.unblock(DelayCause.COLLECT, start);
    } catch (RuntimeException | Error failure) {
      throw threads.fail(failure);
    }
  }

  /** Tells the ledger what has been allocated. */
  void report() {
    long used = allocator.usedBytes();
    if (used != reportedBytes) {
      plan.ledger().allocated(used - reportedBytes);
      reportedBytes = used;
    }
  }

  void catchUp() {
    allocator.catchUp();
  }

  /** A mutator may never have filled a run, so it pays as it goes, and leaves no span idle. */
  void leave() {
    try {
      if (!mutator.isBlocked() && threads.isRunning()) {
        pay(0);
        allocator.giveBack();
      }
    } catch (RuntimeException | Error failure) {
      threads.stop(failure);
    }
  }

  private int allocateSlowly(int granules) {
    int object;
    try {
      object = SizeClasses.isSmall(granules) ? allocateSmall(granules) : allocateLarge(granules);
    } catch (RuntimeException | Error failure) {
      throw threads.fail(failure);
    }
    if (object == Layout.NULL) {
      throw plan.full(Layout.bytes(allocator.roundUp(granules)));
    }
    return object;
  }

  private int allocateSmall(int granules) {
    pay(0);
    // A cycle may end between finding memory and waking up, and take it back.
    while (!allocator.tryRefill(granules)) {
      if (!findRoom(granules)) {
        return Layout.NULL;
      }
    }
    return allocator.tryBump(granules);
  }

  /** Paid for in advance, or the next mutator to allocate anything would get the bill. */
  private int allocateLarge(int granules) {
    long bytes = Layout.bytes(allocator.roundUp(granules));
    long expected = plan.couldFit(bytes) ? bytes : 0;
    plan.ledger().expect(expected);
    pay(bytes);
    int object = findRoom(granules) ? zeroAndAdopt(granules) : Layout.NULL;
    plan.ledger().expect(-expected);
    paidBytes += object == Layout.NULL ? 0 : bytes;
    report();
    return object;
  }

  /** Blocked, so that no pause waits for a long stretch of zeroing. */
  private int zeroAndAdopt(int granules) {
    mutator.block();
    allocator.zeroReserved(granules);
    mutator.unblock();
    return allocator.adopt();
  }

  private void pay(long comingBytes) {
    report();
    long bytes = reportedBytes - paidBytes;
    paidBytes = reportedBytes;
    if (bytes + comingBytes > 0) {
      payment.accept(bytes + comingBytes);
    }
  }

  private boolean findRoom(int granules) {
    wanted = granules;
    boolean found = plan.findRoom(mutator, granules, tryTake);
    // The fault of a huge page can take milliseconds. Taken here, it is timed and holds up no
    // pause.
    if (allocator.hasUncommitted()) {
      long start = mutator.blockForDelay();
      plan.noteGrowth();
      allocator.commit();
      mutator.unblock(DelayCause.PAGE_FAULT, start);
    }
    return found;
  }

  private boolean tryTake() {
    if (mutator.isBlocked()) {
      // It is within a delay already.
      return allocator.tryTake(wanted);
    }
    long start = events.now();
    boolean found = allocator.tryTake(wanted);
    if (events.since(start) > USUAL_TAKE_NANOS) {
      events.delayed(mutator.id(), DelayCause.SPAN_SEARCH, start);
    }
    return found;
  }
}
