package dev.tricolor.concurrent.internal.work;

import dev.tricolor.concurrent.internal.thread.Probes;
import dev.tricolor.concurrent.internal.thread.Signal;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.atomic.MpmcAtomicArrayQueue;

/** The gray objects that belong to no marker: full buffers, and what deques have spilled. */
public final class SharedWork {
  private final Signal changed;
  private final int bufferEntries;
  private final MessagePassingQueue<long[]> full;
  private final MessagePassingQueue<long[]> free;

  // Counted before an offer and after a poll, because the queue's own isEmpty proves nothing.
  private final AtomicInteger fullCount = new AtomicInteger();
  private final AtomicLong published = new AtomicLong();
  private final AtomicLong filled = new AtomicLong();
  private final AtomicLong starved = new AtomicLong();
  private long[] spill;
  private volatile int spilled;

  /** {@code changed} is signalled whenever work arrives. */
  public SharedWork(Signal changed, int buffers, int bufferEntries) {
    this.changed = changed;
    this.bufferEntries = bufferEntries;
    this.spill = new long[buffers * bufferEntries];
    this.full = new MpmcAtomicArrayQueue<>(buffers);
    this.free = new MpmcAtomicArrayQueue<>(buffers);
    for (int i = 0; i < buffers; i++) {
      free.offer(newBuffer());
    }
  }

  /** For a collector that uses the buffers. */
  public void declareRarePaths(Probes probes) {
    probes.rarePath("a full gray buffer", filled::get);
    probes.rarePath("no free gray buffer", starved::get);
  }

  public boolean hasWork() {
    return fullCount.get() > 0 || spilled > 0;
  }

  /** How many buffers have been handed in so far. */
  public long published() {
    return published.get();
  }

  /** Wakes idle markers, because there is work here or in a deque. */
  void announce() {
    changed.signal();
  }

  /** A buffer's entries end at the first zero, so it has room for one more than it holds. */
  public long[] newBuffer() {
    return new long[bufferEntries + 1];
  }

  /** Takes a buffer's entries, and returns a buffer to go on with. With none free, it spills. */
  public long[] publish(long[] buffer, int count) {
    published.incrementAndGet();
    if (count == bufferEntries) {
      filled.incrementAndGet();
    }
    long[] replacement = free.relaxedPoll();
    if (replacement == null) {
      starved.incrementAndGet();
      spill(buffer, 0, count);
      return buffer;
    }
    buffer[count] = GrayDeque.NOTHING;
    fullCount.incrementAndGet();
    // There is room: this queue is as long as the free one, which has just lost a buffer.
    full.offer(buffer);
    announce();
    return replacement;
  }

  void spill(long[] entries, int from, int to) {
    synchronized (this) {
      int size = spilled + to - from;
      if (size > spill.length) {
        spill = Arrays.copyOf(spill, size + size / 2);
      }
      System.arraycopy(entries, from, spill, spilled, to - from);
      spilled = size;
    }
    announce();
  }

  /** Moves one buffer, or else up to {@code wanted} spilled entries. Returns how many. */
  int take(long[] into, int wanted) {
    long[] buffer = fullCount.get() > 0 ? full.relaxedPoll() : null;
    if (buffer == null) {
      return spilled > 0 ? recover(into, wanted) : 0;
    }
    fullCount.decrementAndGet();
    int count = 0;
    for (; buffer[count] != GrayDeque.NOTHING; count++) {
      into[count] = buffer[count];
    }
    free.offer(buffer);
    return count;
  }

  private synchronized int recover(long[] into, int wanted) {
    int count = Math.min(wanted, spilled);
    int rest = spilled - count;
    System.arraycopy(spill, rest, into, 0, count);
    spilled = rest;
    return count;
  }
}
