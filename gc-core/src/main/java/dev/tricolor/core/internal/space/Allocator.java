package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One mutator's spans. It bumps a pointer through their runs of free slots, without a lock. */
public final class Allocator {
  // Zeroing only this far ahead leaves the slots in the cache for their first use.
  private static final int RUN_GRANULES = 256;

  private final Space space;
  private final Run[] runs = new Run[SizeClasses.COUNT];
  private long epoch;
  private int uncommitted;
  private int uncommittedGranules;

  /** The zeroed slots of one size class that come next. */
  private static final class Run {
    final int slotGranules;
    @Nullable Span span;
    int next;
    int end;

    Run(int slotGranules) {
      this.slotGranules = slotGranules;
    }
  }

  public Allocator(Space space) {
    this.space = space;
    Arrays.setAll(runs, sizeClass -> new Run(SizeClasses.granules(sizeClass)));
  }

  /** A zeroed slot for a small object, or null when {@link #tryTakeSpan} must come first. */
  public int tryAllocate(int granules) {
    Run run = runs[SizeClasses.of(granules)];
    if (run.next == run.end && !advance(run)) {
      return Layout.NULL;
    }
    int slot = run.next;
    run.next = slot + run.slotGranules;
    return slot;
  }

  /** Takes a swept span with room for a small object: a partly used one, else an empty one. */
  public boolean tryTakeSpan(int granules) {
    giveUpUnsweptSpans();
    int sizeClass = SizeClasses.of(granules);
    Span span = space.partials.pop(sizeClass);
    if (span == null) {
      span = takeEmpty(SizeClasses.granules(sizeClass));
      if (span == null) {
        return false;
      }
      span.sweptEpoch = epoch;
    }
    runs[sizeClass].span = span;
    return true;
  }

  /** Spans for a large object, or null. Collections ignore them until {@link #adopt}. */
  public @Nullable Span tryReserve(int granules) {
    return takeEmpty(SizeClasses.roundUp(granules));
  }

  /** Whether the first use of the spans just taken would wait for the system to supply them. */
  public boolean hasUncommittedSpans() {
    return uncommittedGranules > 0;
  }

  /** Does that waiting now. A pause may pass meanwhile. */
  public void commitSpans() {
    space.commit(uncommitted, uncommittedGranules);
    uncommittedGranules = 0;
  }

  /**
   * Turns reserved spans into an allocated slot. No pause may fall before its header is written.
   */
  public int adopt(Span reserved) {
    reserved.freeSlots.clear();
    reserved.sweptEpoch = space.epoch();
    return reserved.slot(0);
  }

  /** Call after every pause. Once marking has ended, this mutator's spans are the sweepers'. */
  public void giveUpUnsweptSpans() {
    if (epoch != space.epoch()) {
      epoch = space.epoch();
      for (Run run : runs) {
        run.span = null;
        run.end = run.next;
      }
    }
  }

  private @Nullable Span takeEmpty(int slotGranules) {
    Span span = space.pool().take(slotGranules);
    if (span != null && span.wasUncommitted) {
      uncommitted = span.slot(0);
      uncommittedGranules = span.spans() * Span.GRANULES;
    }
    return span;
  }

  private boolean advance(Run run) {
    Span span = run.span;
    int first = span == null ? -1 : span.freeSlots.nextSetBit(0);
    if (span == null || first < 0) {
      return false;
    }
    int longest = Math.ceilDiv(RUN_GRANULES, run.slotGranules);
    int end = Math.min(span.freeSlots.nextClearBit(first), first + longest);
    span.freeSlots.clear(first, end);
    run.next = span.slot(first);
    run.end = span.slot(end);
    space.objects().zero(run.next, run.end - run.next);
    return true;
  }
}
