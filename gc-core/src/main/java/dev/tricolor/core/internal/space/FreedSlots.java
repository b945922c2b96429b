package dev.tricolor.core.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The free slots of a heap whose objects are freed one at a time, by any thread. Each size class
 * has a lock, which is taken for a batch of frees or for all the free slots of a span.
 *
 * <p>A span that is all but full is a last resort. Its few slots would each cost a lock, and cache
 * misses in every table beside the arena.
 */
public final class FreedSlots {
  /** A span is roomy once one slot in this many is free. */
  private static final int ROOMY = 128;

  private final Space space;
  private final int mostTaken;
  // For each size class, the spans that have free slots. Each set is its class's lock.
  private final BitSet[] partials = new BitSet[SizeClasses.COUNT];
  private final BitSet[] roomy = new BitSet[SizeClasses.COUNT];

  /**
   * An allocator gets at most {@code mostTaken} slots at a time. With few, a slot is soon reused.
   */
  public FreedSlots(Space space, int mostTaken) {
    this.mostTaken = mostTaken;
    this.space = space;
    Arrays.setAll(partials, sizeClass -> new BitSet());
    Arrays.setAll(roomy, sizeClass -> new BitSet());
  }

  /** Frees the first {@code count} objects. A span that has none left goes back to the pool. */
  public void free(int[] objects, int count) {
    for (int i = 0; i < count; ) {
      Span span = Objects.requireNonNull(space.pool().containing(objects[i]));
      if (span.isLarge()) {
        space.pool().give(span);
        i++;
        continue;
      }
      synchronized (partials[span.sizeClass()]) {
        for (; i < count && Span.indexOf(objects[i]) == span.index; i++) {
          span.freeSlots.set(span.slotOf(objects[i]));
        }
        file(span);
      }
    }
  }

  /** In a pause: takes back what allocators hold, by looking at each slot. */
  public void reclaim(IntPredicate isInUse) {
    space.advanceEpoch();
    for (int index = space.pool().limit() - 1; index > 0; index--) {
      Span span = space.pool().inUse(index);
      if (span != null && !span.isLarge()) {
        for (int slot = 0; slot < span.slots; slot++) {
          span.freeSlots.set(slot, !isInUse.test(span.slot(slot)));
        }
        space.countVisits(span.slots);
        file(span);
      }
    }
  }

  /** Moves the free slots of the lowest roomy span into an empty set, and returns that span. */
  @Nullable Span takeRoomy(int sizeClass, BitSet into) {
    return takeLowest(roomy[sizeClass], sizeClass, into);
  }

  /** The same, from the lowest span that has any. */
  @Nullable Span takeAny(int sizeClass, BitSet into) {
    return takeLowest(partials[sizeClass], sizeClass, into);
  }

  private @Nullable Span takeLowest(BitSet spans, int sizeClass, BitSet into) {
    synchronized (partials[sizeClass]) {
      int index = spans.nextSetBit(0);
      Span span = index < 0 ? null : space.pool().inUse(index);
      if (span != null) {
        takeFrom(span, into);
      }
      return span;
    }
  }

  /** The same, from a span that has free slots. */
  void takeFrom(Span span, BitSet into) {
    synchronized (partials[span.sizeClass()]) {
      into.or(span.freeSlots);
      if (mostTaken < span.slots) {
        into.clear(Math.min(span.slots, into.nextSetBit(0) + mostTaken), span.slots);
      }
      span.freeSlots.andNot(into);
      file(span);
    }
  }

  /** {@code slots} are some that were taken from the span, and never used. */
  void giveBack(Span span, BitSet slots) {
    synchronized (partials[span.sizeClass()]) {
      span.freeSlots.or(slots);
      file(span);
    }
  }

  private void file(Span span) {
    int free = span.freeSlots.cardinality();
    boolean isPartial = free > 0 && free < span.slots;
    partials[span.sizeClass()].set(span.index, isPartial);
    roomy[span.sizeClass()].set(
        span.index, isPartial && free >= Math.min(mostTaken, span.slots / ROOMY));
    if (free == span.slots) {
      space.pool().give(span);
    }
  }
}
