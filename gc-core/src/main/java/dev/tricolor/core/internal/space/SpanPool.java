package dev.tricolor.core.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Which spans are in use, and which empty ones still hold memory. Its lock is taken once for each
 * span, never for an object. The lowest spans go out first, so that the top can be given back.
 */
public final class SpanPool {
  /** Those of one huge page. */
  private static final int PAGE_SPANS = 64;

  private final Release release;
  private final int spansPerSystemPage;
  private final int spanCount;
  private final int mostUsed;
  private volatile @Nullable Span[] spans = new Span[0];
  // Held while some free spans are withdrawn, since the system is at work on them.
  private final Object outOfReach = new Object();
  private final FreeRuns free;
  private final BitSet empty = new BitSet();
  // The empty spans that the system has not refused since they were last used.
  private final BitSet returnable = new BitSet();
  // Instead of there, those in holes that a large object has passed over on its way to a page
  // fault.
  private final BitSet tooShort = new BitSet();
  private int tooShortCount;
  private int limit;

  // Where allocation will probably take its next page fault, or somewhere below that.
  private int nextFault = 1;
  private int usedCount;
  private int emptyCount;
  private long keptEmpty = Long.MAX_VALUE;
  private long returnedCount;

  /** Does something to the memory of some granules, and of what lies beside them. */
  interface Range {
    void granules(int start, int count);
  }

  /** Offers the system the memory of some whole pages, and says whether it took them. */
  interface Release {
    boolean tryGranules(int start, int count);
  }

  /**
   * Span 0 is never used, since its first granule is null. Of the rest, only {@code mostUsed} hold
   * memory at once.
   */
  SpanPool(Release release, int pageBytes, int spanCount, int mostUsed) {
    this.mostUsed = Math.min(mostUsed, spanCount - 1);
    this.release = release;
    this.spansPerSystemPage = Math.ceilDiv(pageBytes, Span.BYTES);
    this.spanCount = spanCount;
    this.free = new FreeRuns(spanCount);
    free.set(1, spanCount, true);
  }

  /** Enough neighbouring spans for a slot of this size, or null. No sweeper sees them yet. */
  @Nullable Span take(int slotGranules) {
    Span span = tryTake(slotGranules);
    if (span == null) {
      // Spans on their way to or from the system are free again in a moment, so the heap is not
      // full.
      synchronized (outOfReach) {
        span = tryTake(slotGranules);
      }
    }
    while (span != null && span.wasUncommitted && holdsTooMuch()) {
      releaseSome();
    }
    return span;
  }

  private synchronized boolean holdsTooMuch() {
    return usedCount + emptyCount > mostUsed && !(returnable.isEmpty() && tooShort.isEmpty());
  }

  private synchronized @Nullable Span tryTake(int slotGranules) {
    int count = Span.spansFor(slotGranules);
    int first = free.find(count);
    if (first == FreeRuns.NONE || usedCount + count > mostUsed) {
      return null;
    }
    int committed = withdraw(first, first + count);
    if (committed < count) {
      nextFault = first + count;
      if (count > 1) {
        passOver(first);
      }
    }
    limit = Math.max(limit, first + count);
    usedCount += count;
    Span span = spanAt(first);
    span.format(slotGranules);
    span.wasUncommitted = committed < count;
    return span;
  }

  /** Makes some free spans neither free nor empty, and returns how many of them held memory. */
  private int withdraw(int first, int end) {
    int committed = 0;
    for (int i = first; i < end; i++) {
      committed += empty.get(i) ? 1 : 0;
      tooShortCount -= tooShort.get(i) ? 1 : 0;
    }
    emptyCount -= committed;
    empty.clear(first, end);
    returnable.clear(first, end);
    tooShort.clear(first, end);
    free.set(first, end, false);
    return committed;
  }

  /**
   * The empty spans below this one were of no use to a large object. If they counted as memory for
   * the allocation to come, each cycle would give back the spans that are of use, and fault again.
   */
  private void passOver(int end) {
    for (int i = returnable.nextSetBit(0); i >= 0 && i < end; i = returnable.nextSetBit(i)) {
      returnable.clear(i);
      tooShort.set(i);
      tooShortCount++;
    }
  }

  /** The table grows with the heap in use, since the reservation may be far larger. */
  private Span spanAt(int index) {
    @Nullable Span[] table = spans;
    if (index >= table.length) {
      table = Arrays.copyOf(table, 2 * index);
      spans = table;
    }
    Span span = table[index];
    if (span == null) {
      span = new Span(index);
      table[index] = span;
    }
    return span;
  }

  public synchronized void give(Span span) {
    span.sweptEpoch = Span.UNUSED;
    markFree(span.index, span.index + span.spans());
    empty.set(span.index, span.index + span.spans());
    returnable.set(span.index, span.index + span.spans());
    usedCount -= span.spans();
    emptyCount += span.spans();
  }

  /**
   * Sets how much empty memory {@link #releaseSome} leaves for the allocation to come. It leaves as
   * much again in holes that have proved too short.
   */
  public synchronized void keepEmpty(long bytes) {
    keptEmpty = bytes / Span.BYTES;
  }

  public synchronized boolean hasSpare() {
    return (usefulSpans() > keptEmpty && !returnable.isEmpty())
        || tooShortCount > keptEmpty
        || holdsTooMuch();
  }

  /** Returns a few empty spans to the system, or says that none are spare. No allocation waits. */
  public boolean releaseSome() {
    synchronized (outOfReach) {
      int first;
      int end;
      synchronized (this) {
        if (!hasSpare()) {
          return false;
        }
        boolean holesGo = tooShortCount > (holdsTooMuch() ? 0 : keptEmpty);
        int top = (holesGo ? tooShort : returnable).length() - 1;
        int page = top / PAGE_SPANS * PAGE_SPANS;
        first = Math.max(page, empty.previousClearBit(top) + 1);
        end = Math.min(page + PAGE_SPANS, empty.nextClearBit(top));
        withdraw(first, end);
      }
      // A span that shares a page with one in use has to wait for that one.
      int from = Math.ceilDiv(first, spansPerSystemPage) * spansPerSystemPage;
      int whole = Math.max(0, end - from) / spansPerSystemPage * spansPerSystemPage;
      int returned =
          whole > 0 && release.tryGranules(from * Span.GRANULES, whole * Span.GRANULES) ? whole : 0;
      synchronized (this) {
        empty.set(first, end);
        empty.clear(from, from + returned);
        emptyCount += end - first - returned;
        returnedCount += returned;
        markFree(first, end);
        nextFault = Math.min(nextFault, first);
      }
      return true;
    }
  }

  /**
   * Commits the spans that allocation would come to next, unless enough are empty. A fault can take
   * many milliseconds, so allocation goes around them meanwhile.
   */
  boolean commitSome(long wantedEmptySpans, Range commit) {
    synchronized (outOfReach) {
      int first;
      int end;
      synchronized (this) {
        if (usefulSpans() >= Math.min(wantedEmptySpans, keptEmpty)) {
          return false;
        }
        while (nextFault < spanCount && !isUncommitted(nextFault)) {
          nextFault++;
        }
        first = nextFault;
        int endOfPage = Math.min(spanCount, (first / PAGE_SPANS + 1) * PAGE_SPANS);
        end = first;
        while (end < endOfPage && isUncommitted(end)) {
          end++;
        }
        if (end == first || usedCount + emptyCount + end - first > mostUsed) {
          return false;
        }
        withdraw(first, end);
      }
      commit.granules(first * Span.GRANULES, (end - first) * Span.GRANULES);
      synchronized (this) {
        markFree(first, end);
        empty.set(first, end);
        returnable.set(first, end);
        emptyCount += end - first;
      }
      return true;
    }
  }

  public synchronized long freeBytes() {
    return (long) (mostUsed - usedCount) * Span.BYTES;
  }

  public synchronized long largestFreeBytes() {
    return (long) free.longest() * Span.BYTES;
  }

  /** The span with this index, if objects start in it. */
  public @Nullable Span inUse(int index) {
    @Nullable Span[] table = spans;
    Span span = index < table.length ? table[index] : null;
    return span != null && span.sweptEpoch != Span.UNUSED ? span : null;
  }

  public @Nullable Span containing(int reference) {
    return inUse(Span.indexOf(reference));
  }

  /** One more than the highest index in use. */
  public synchronized int limit() {
    return limit;
  }

  public synchronized int usedSpans() {
    return usedCount;
  }

  public synchronized int emptySpans() {
    return emptyCount;
  }

  /** How many spans have gone back to the system so far. */
  public synchronized long returnedSpans() {
    return returnedCount;
  }

  synchronized long visits() {
    return free.visits();
  }

  private boolean isUncommitted(int index) {
    return free.isFree(index) && !empty.get(index);
  }

  private int usefulSpans() {
    return emptyCount - tooShortCount;
  }

  private void markFree(int first, int end) {
    free.set(first, end, true);
    while (limit > 0 && free.isFree(limit - 1)) {
      limit--;
    }
  }
}
