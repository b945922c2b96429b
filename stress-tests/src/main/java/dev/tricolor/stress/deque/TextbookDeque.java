package dev.tricolor.stress.deque;

import dev.tricolor.concurrent.internal.work.GrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A correct Chase-Lev deque in small steps, of which each broken twin overrides one. */
class TextbookDeque implements RacedDeque {
  final AtomicLong top = new AtomicLong();
  final AtomicLong bottom = new AtomicLong();
  volatile long[] ring;

  private final int maxCapacity;
  private final List<Long> spilled = new ArrayList<>();

  TextbookDeque(int firstCapacity, int maxCapacity) {
    this.ring = new long[firstCapacity];
    this.maxCapacity = maxCapacity;
  }

  @Override
  public final void push(long... entries) {
    long end = bottom.get();
    while (end - top.get() + entries.length > ring.length && ring.length < maxCapacity) {
      grow(end);
    }
    for (long entry : entries) {
      if (end - top.get() < ring.length) {
        ring[(int) (end++ % ring.length)] = entry;
      } else {
        spilled.add(entry);
      }
    }
    bottom.set(end);
  }

  @Override
  public final int pop(long[] into) {
    int count = 0;
    while (count < into.length && (into[count] = popOne()) != GrayDeque.NOTHING) {
      count++;
    }
    return count;
  }

  @Override
  public long steal() {
    long oldest = top.get();
    if (oldest >= bottom.get()) {
      return GrayDeque.NOTHING;
    }
    long entry = read(ring, oldest);
    return claim(oldest) ? entry : GrayDeque.NOTHING;
  }

  @Override
  public int stealHalf(long[] into) {
    long half = (bottom.get() - top.get() + 1) / 2;
    int count = 0;
    while (count < half && (into[count] = steal()) != GrayDeque.NOTHING) {
      count++;
    }
    return count;
  }

  @Override
  public final int recover(long[] into) {
    if (spilled.isEmpty()) {
      return 0;
    }
    into[0] = spilled.removeLast();
    return 1;
  }

  /** The owner announces a pop, and only then looks at the top. */
  void lowerBottom(long newest) {
    bottom.set(newest);
  }

  /** The owner competes for the last entry as a thief would. */
  boolean winLast(long last) {
    return claim(last);
  }

  final boolean claim(long oldest) {
    return top.compareAndSet(oldest, oldest + 1);
  }

  static long read(long[] slots, long position) {
    return slots[(int) (position % slots.length)];
  }

  private long popOne() {
    long newest = bottom.get() - 1;
    lowerBottom(newest);
    long oldest = top.get();
    if (oldest < newest) {
      return read(ring, newest);
    }
    boolean won = oldest == newest && winLast(newest);
    bottom.set(newest + 1);
    return won ? read(ring, newest) : GrayDeque.NOTHING;
  }

  private void grow(long end) {
    long[] larger = new long[2 * ring.length];
    for (long position = top.get(); position < end; position++) {
      larger[(int) (position % larger.length)] = read(ring, position);
    }
    ring = larger;
  }
}
