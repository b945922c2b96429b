package dev.tricolor.concurrent.internal.work;

import dev.tricolor.concurrent.internal.thread.Fields;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A Chase-Lev work-stealing deque of non-zero longs, with the fences of Lê, Pop, Cohen and Zappa
 * Nardelli (2013). Its owner pushes and pops at the bottom, in batches; thieves take from the top.
 */
public final class GrayDeque extends Padded {
  /** What {@link #steal} returns when it gets nothing. */
  public static final long NOTHING = 0;

  static final int FIRST_CAPACITY = 1024;
  private static final VarHandle TOP = Fields.handle(MethodHandles.lookup(), "top", long.class);
  private static final VarHandle BOTTOM =
      Fields.handle(MethodHandles.lookup(), "bottom", long.class);

  private final int maxCapacity;
  private final Scheduler scheduler;
  private volatile long[] ring;
  private volatile long top;
  private volatile long bottom;

  public GrayDeque(int maxCapacity) {
    this(Math.min(FIRST_CAPACITY, maxCapacity), maxCapacity);
  }

  /** Both capacities are powers of two. */
  public GrayDeque(int firstCapacity, int maxCapacity) {
    this(firstCapacity, maxCapacity, Scheduler.SYSTEM);
  }

  GrayDeque(int firstCapacity, int maxCapacity, Scheduler scheduler) {
    this.scheduler = scheduler;
    this.maxCapacity = maxCapacity;
    this.ring = new long[firstCapacity];
  }

  /** Exact for the owner while no thief runs, and otherwise a hint. */
  public int size() {
    return (int) Math.max(0, -top + bottom);
  }

  /** Pushes as many of the first {@code count} entries as fit, and returns how many did. */
  public int push(long[] entries, int count) {
    long end = bottom;
    long start = top;
    long[] slots = ring;
    while (end - start + count > slots.length && slots.length < maxCapacity) {
      slots = grow(slots, start, end);
    }
    int fitting = (int) Math.min(count, slots.length - (end - start));
    for (int i = 0; i < fitting; i++) {
      slots[index(slots, end + i)] = entries[i];
    }
    // Release: a thief that sees the new bottom must see the entries under it.
    BOTTOM.setRelease(this, end + fitting);
    return fitting;
  }

  /** Moves up to {@code wanted} of the newest entries to {@code into}, and returns how many. */
  public int pop(long[] into, int offset, int wanted) {
    long end = bottom;
    long start = Math.max(end - wanted, top);
    if (start >= end) {
      return 0;
    }
    scheduler.reach(Scheduler.Point.IN_DEQUE);
    // Both are volatile, which puts a store-load fence between them. Without it a thief could
    // still see the old bottom after we have read top, and take an entry that we take too.
    bottom = start;
    long oldest = top;
    if (oldest >= start) {
      scheduler.reach(Scheduler.Point.IN_DEQUE);
      // Thieves have reached our range. Only the oldest entry left can still be in dispute.
      boolean won = oldest < end && TOP.compareAndSet(this, oldest, oldest + 1);
      long empty = Math.min(oldest + 1, end);
      BOTTOM.setRelease(this, empty);
      start = won ? oldest : empty;
    }
    long[] slots = ring;
    int count = (int) (end - start);
    for (int i = 0; i < count; i++) {
      into[offset + i] = slots[index(slots, start + i)];
    }
    return count;
  }

  /** Takes the oldest entry, unless there is none or another thread takes it first. */
  public long steal() {
    long oldest = top;
    if (oldest >= bottom) {
      return NOTHING;
    }
    scheduler.reach(Scheduler.Point.IN_DEQUE);
    // After bottom: a ring read earlier may have been replaced before this entry was pushed.
    long[] slots = ring;
    // Before the claim: once top moves, the owner may reuse the slot.
    long entry = slots[index(slots, oldest)];
    return TOP.compareAndSet(this, oldest, oldest + 1) ? entry : NOTHING;
  }

  /** The old ring is never written again, so a thief that still reads it finds the right entry. */
  private long[] grow(long[] old, long start, long end) {
    long[] larger = new long[2 * old.length];
    for (long i = start; i < end; i++) {
      larger[index(larger, i)] = old[index(old, i)];
    }
    ring = larger;
    return larger;
  }

  private static int index(long[] slots, long position) {
    return (int) position & (slots.length - 1);
  }
}
