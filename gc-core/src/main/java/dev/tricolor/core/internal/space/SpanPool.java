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
  // Held while some free spans are marked as used, since the system is at work on them.
  private final Object outOfReach = new Object();
  private final BitSet used = new BitSet();
  private final BitSet empty = new BitSet();
  // The empty spans that the system has not refused since they were last used.
  private final BitSet returnable = new BitSet();
  private int lowestFree = 1;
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
    return usedCount + emptyCount > mostUsed && !returnable.isEmpty();
  }

  private synchronized @Nullable Span tryTake(int slotGranules) {
    int count = Span.spansFor(slotGranules);
    lowestFree = used.nextClearBit(lowestFree);
    int first = lowestFree;
    for (int end; count > 1 && (end = used.nextSetBit(first)) >= 0 && end - first < count; ) {
      first = used.nextClearBit(end);
    }
    if (first + count > spanCount || usedCount + count > mostUsed) {
      return null;
    }
    int committed = 0;
    for (int i = first; i < first + count; i++) {
      committed += empty.get(i) ? 1 : 0;
    }
    emptyCount -= committed;
    empty.clear(first, first + count);
    returnable.clear(first, first + count);
    used.set(first, first + count);
    usedCount += count;
    Span span = spanAt(first);
    span.format(slotGranules);
    span.wasUncommitted = committed < count;
    return span;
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
    used.clear(span.index, span.index + span.spans());
    empty.set(span.index, span.index + span.spans());
    returnable.set(span.index, span.index + span.spans());
    usedCount -= span.spans();
    emptyCount += span.spans();
    lowestFree = Math.min(lowestFree, span.index);
  }

  /** Sets how much empty memory {@link #releaseSome} leaves for the allocation to come. */
  public synchronized void keepEmpty(long bytes) {
    keptEmpty = bytes / Span.BYTES;
  }

  public synchronized boolean hasSpare() {
    return (emptyCount > keptEmpty && !returnable.isEmpty()) || holdsTooMuch();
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
        int top = returnable.length() - 1;
        int page = top / PAGE_SPANS * PAGE_SPANS;
        first = Math.max(page, empty.previousClearBit(top) + 1);
        end = Math.min(page + PAGE_SPANS, empty.nextClearBit(top));
        returnable.clear(first, end);
        empty.clear(first, end);
        used.set(first, end);
        emptyCount -= end - first;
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
        used.clear(first, end);
        lowestFree = Math.min(lowestFree, first);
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
        first = used.nextClearBit(lowestFree);
        while (empty.get(first)) {
          first = used.nextClearBit(empty.nextClearBit(first));
        }
        int endOfPage = Math.min(spanCount, (first / PAGE_SPANS + 1) * PAGE_SPANS);
        end = nextSetBit(used, first, nextSetBit(empty, first, endOfPage));
        if (end <= first
            || emptyCount >= Math.min(wantedEmptySpans, keptEmpty)
            || usedCount + emptyCount + end - first > mostUsed) {
          return false;
        }
        used.set(first, end);
      }
      commit.granules(first * Span.GRANULES, (end - first) * Span.GRANULES);
      synchronized (this) {
        used.clear(first, end);
        empty.set(first, end);
        returnable.set(first, end);
        emptyCount += end - first;
        lowestFree = Math.min(lowestFree, first);
      }
      return true;
    }
  }

  public synchronized long freeBytes() {
    return (long) (mostUsed - usedCount) * Span.BYTES;
  }

  public synchronized long largestFreeBytes() {
    int largest = 0;
    for (int first = used.nextClearBit(1), end; first < spanCount; first = used.nextClearBit(end)) {
      end = nextSetBit(used, first, spanCount);
      largest = Math.max(largest, end - first);
    }
    return (long) largest * Span.BYTES;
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
    return used.length();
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

  private static int nextSetBit(BitSet bits, int from, int limit) {
    int next = bits.nextSetBit(from);
    return next < 0 ? limit : Math.min(next, limit);
  }
}
