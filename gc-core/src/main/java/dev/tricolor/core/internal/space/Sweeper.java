package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Turns marks into free slots. Any thread may sweep, a few spans at a time, and none of them
 * touches a live object. What they count is the exact size of the marked heap.
 */
public class Sweeper {
  private static final int CHUNK_SPANS = 16;

  protected final Space space;
  private final boolean poisons;
  private final AtomicInteger unclaimedChunks = new AtomicInteger();
  private final AtomicInteger unfinishedChunks = new AtomicInteger();
  private final AtomicLong liveObjects = new AtomicLong();
  private final AtomicLong liveBytes = new AtomicLong();
  private final AtomicLong liveSpans = new AtomicLong();
  private int offered;

  /** What one call of {@link #sweepSome} came to. */
  public enum Progress {
    NOTHING_TO_CLAIM,
    SWEPT,
    /** This call completed the sweep. Exactly one does. */
    FINISHED
  }

  public Sweeper(Space space, boolean poisons) {
    this.space = space;
    this.poisons = poisons;
  }

  protected Sweeper(Sweeper original) {
    this(original.space, original.poisons);
  }

  public final Space space() {
    return space;
  }

  /** Offers the spans of the epoch that has just ended. The last sweep must be complete. */
  public void start() {
    startCountsAt(0, 0, 0);
    offer(space.pool().limit());
  }

  /** What is live in the spans that this sweep will not visit. */
  final void startCountsAt(long objects, long bytes, long spans) {
    liveObjects.set(objects);
    liveBytes.set(bytes);
    liveSpans.set(spans);
  }

  final void offer(int positions) {
    int chunks = Math.max(1, Math.ceilDiv(positions, CHUNK_SPANS));
    space.countVisits(positions);
    offered = positions;
    unfinishedChunks.set(chunks);
    unclaimedChunks.set(chunks);
  }

  /** The span at one of the positions that were offered. Past them, any that needs no sweep. */
  int spanIndexAt(int position) {
    return position;
  }

  /** For the thread that started the sweep: about how many spans it takes in. */
  public final int offered() {
    return offered;
  }

  public final boolean hasUnclaimedSpans() {
    return unclaimedChunks.get() > 0;
  }

  public final Progress sweepSome() {
    int chunk = hasUnclaimedSpans() ? unclaimedChunks.decrementAndGet() : -1;
    if (chunk < 0) {
      return Progress.NOTHING_TO_CLAIM;
    }
    long objects = 0;
    long bytes = 0;
    long spans = 0;
    for (int index = chunk * CHUNK_SPANS; index < (chunk + 1) * CHUNK_SPANS; index++) {
      Span span = space.pool().inUse(spanIndexAt(index));
      if (span != null && isUnswept(span)) {
        // Read first: once it is swept, a mutator may take the span and format it anew.
        int slotGranules = span.slotGranules;
        int live = sweep(span);
        objects += live;
        bytes += live * Layout.bytes(slotGranules);
        spans += live == 0 ? 0 : Span.spansFor(slotGranules);
      }
    }
    liveObjects.addAndGet(objects);
    liveBytes.addAndGet(bytes);
    liveSpans.addAndGet(spans);
    return unfinishedChunks.decrementAndGet() == 0 ? Progress.FINISHED : Progress.SWEPT;
  }

  /** A whole sweep, on this thread alone. */
  public final void sweepAll() {
    start();
    while (hasUnclaimedSpans()) {
      sweepSome();
    }
  }

  public final long liveObjects() {
    return liveObjects.get();
  }

  public final long liveBytes() {
    return liveBytes.get();
  }

  /** The spans that the last sweep found a live object in. */
  public final long liveSpans() {
    return liveSpans.get();
  }

  /** Frees a span's unmarked slots, clears its marks, and returns how many objects stay. */
  protected int sweep(Span span) {
    int live = space.marks().count(span.slot(0), Span.GRANULES);
    if (live == 0) {
      return freeWhole(span);
    }
    span.freeSlots.clear();
    if (live < span.slots) {
      freeUnmarkedSlots(span, 0, span.slots);
      space.countVisits(span.slots);
    }
    space.marks().clear(span.slot(0), Span.GRANULES);
    return keep(span, live, space.partials);
  }

  /** Gives up a span that has no marks. No object stays. */
  final int freeWhole(Span span) {
    poison(span.slot(0), span.slots * span.slotGranules);
    space.pool().give(span);
    return 0;
  }

  /** Offers a swept span's free slots to the allocators. */
  final int keep(Span span, int live, PartialSpans partials) {
    span.sweptEpoch = space.epoch();
    if (live < span.slots) {
      partials.push(span);
    }
    return live;
  }

  private boolean isUnswept(Span span) {
    long swept = span.sweptEpoch;
    return swept != Span.UNUSED && swept != space.epoch();
  }

  final void freeUnmarkedSlots(Span span, int from, int until) {
    Marks marks = space.marks();
    int slot = from;
    while (slot < until) {
      int first = slot;
      while (slot < until && !marks.isMarked(span.slot(slot))) {
        slot++;
      }
      if (slot > first) {
        span.freeSlots.set(first, slot);
        poison(span.slot(first), (slot - first) * span.slotGranules);
      }
      slot++;
    }
  }

  private void poison(int start, int granules) {
    if (poisons) {
      space.objects().poison(start, granules);
    }
  }
}
