package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A stretch of the arena that fills from its start, and is emptied all at once. Sizes are granules.
 */
public final class Region {
  private final ObjectSpace objects;
  private final int start;
  private final int size;
  private final AtomicInteger used = new AtomicInteger();
  private final AtomicInteger committed = new AtomicInteger();
  private final AtomicLong allowance = new AtomicLong();

  // How far the region can fill before the next collection.
  private final AtomicLong ceiling = new AtomicLong();

  private long returned;
  private long emptyings;

  Region(ObjectSpace objects, int start, int size) {
    this.objects = objects;
    this.start = start;
    this.size = size;
  }

  public int start() {
    return start;
  }

  public int size() {
    return size;
  }

  public int used() {
    return used.get();
  }

  /** Whether a reference lies in the part that has been handed out. */
  public boolean holds(int reference) {
    return Integer.compareUnsigned(reference - start, used()) < 0;
  }

  /** Whether a reference lies anywhere in the region. */
  public boolean covers(int reference) {
    return Integer.compareUnsigned(reference - start, size) < 0;
  }

  /** Whether it leads to what looks like a whole object. */
  public boolean holdsObject(int reference) {
    long header = holds(reference) ? objects.header(reference) : 0;
    return ObjectHeader.isObject(header)
        && ObjectHeader.fields(header) <= Layout.MAX_FIELDS
        && holds(reference + ObjectHeader.granules(header) - 1);
  }

  /** Sets how much more mutators may take. */
  public void allow(long granules) {
    allowance.set(Math.min(granules, size - used()));
    ceiling.set(used() + Math.max(0, allowance.get()));
  }

  /** Takes from the mutators' allowance, if that much is left. */
  boolean tryCharge(long granules) {
    long left;
    do {
      left = allowance.get();
    } while (left >= granules && !allowance.compareAndSet(left, left - granules));
    return left >= granules;
  }

  /** Gives up part of the allowance for memory that is taken elsewhere, if that much is left. */
  public boolean tryForfeit(long granules) {
    boolean charged = tryCharge(granules);
    if (charged) {
      ceiling.addAndGet(-granules);
    }
    return charged;
  }

  /**
   * Like {@link #keep}, but while mutators run, since it leaves all that they could come to use.
   */
  public void trim(long bytes) {
    keep(Math.max(bytes, ceiling.get() * Layout.GRANULE_BYTES));
  }

  /** Hands out room that has been charged for, or that a collector has kept in reserve. */
  public int take(int granules) {
    int offset = used.getAndAdd(granules);
    if (offset + granules > size) {
      throw new IllegalStateException("a region's reserve was too small");
    }
    return start + offset;
  }

  /** Takes back the end of what was handed out, unless more has been since. */
  void giveBack(int first, int granules) {
    if (used.compareAndSet(first - start + granules, first - start)) {
      allowance.addAndGet(granules);
    }
  }

  /** Makes any use of what was here fail quickly. */
  public void poison() {
    objects.poison(start, used());
  }

  /** The world is stopped. */
  public void empty() {
    committed.set(committedSpans() * Span.GRANULES);
    emptyings++;
    used.set(0);
    allowance.set(0);
    ceiling.set(0);
  }

  /** Gives the system the unused memory beyond this size. The world is stopped. */
  public synchronized void keep(long bytes) {
    long kept = Math.max(usedSpans(), Math.ceilDiv(bytes, Span.BYTES));
    if (kept < committedSpans()) {
      int end = (int) kept * Span.GRANULES;
      long taken = objects.release(start + end, committedSpans() * Span.GRANULES - end);
      if (taken > 0) {
        returned += taken / Span.BYTES;
        committed.set(end);
      }
    }
  }

  /** True for the first caller to reach into spans that hold no memory. It should commit them. */
  boolean reachesUncommitted(int end) {
    int spansEnd = Span.spansFor(end - start) * Span.GRANULES;
    return spansEnd > committed.get() && committed.getAndAccumulate(spansEnd, Math::max) < spansEnd;
  }

  public int usedSpans() {
    return Span.spansFor(used());
  }

  public int committedSpans() {
    return Math.max(usedSpans(), committed.get() / Span.GRANULES);
  }

  long emptyings() {
    return emptyings;
  }

  long returnedSpans() {
    return returned;
  }
}
