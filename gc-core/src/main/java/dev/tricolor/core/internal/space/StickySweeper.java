package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.ObjectList;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Sweeps for a collector whose old objects keep their marks, so that a minor collection takes them
 * to be live without looking. It visits only the young slots of the {@link YoungSpans}. A major is
 * the same sweep, after {@link #forgetMarks} has made every slot young.
 */
public class StickySweeper extends Sweeper {
  private final Ages ages;
  private final YoungSpans young;
  protected final IntPredicate staysMarked;
  private ObjectList unswept = new ObjectList();

  /**
   * The space is still empty. {@code staysMarked} is asked once about each survivor in a young
   * slot.
   */
  public StickySweeper(Space space, boolean poisons, Ages ages, IntPredicate staysMarked) {
    super(space, poisons);
    this.ages = ages;
    this.young = space.trackYoungSpans();
    this.staysMarked = staysMarked;
  }

  protected StickySweeper(StickySweeper original) {
    super(original);
    this.ages = original.ages;
    this.young = original.young;
    this.staysMarked = original.staysMarked;
  }

  /** Before a major collection: makes everything white. */
  public final void forgetMarks() {
    space.oldPartials.clear();
    int limit = space.pool().limit();
    for (int index = limit - 1; index > 0; index--) {
      Span span = space.pool().inUse(index);
      if (span != null) {
        if (!span.isYoung && span.oldObjects < span.slots) {
          space.partials.push(span);
        }
        young.add(span);
        span.youngSlots.set(0, span.slots);
        span.oldObjects = 0;
        space.marks().clear(span.slot(0), Span.GRANULES);
      }
    }
    space.countVisits(limit);
  }

  /** Between marking and sweeping: every marked object that was not marked before. */
  public final void forEachSurvivor(IntConsumer visitor) {
    ObjectList spans = young.current();
    long visits = spans.size();
    for (int i = 0; i < spans.size(); i++) {
      Span span = Objects.requireNonNull(space.pool().inUse(spans.get(i)));
      BitSet slots = span.youngSlots;
      int from = isAllGarbage(span) ? -1 : slots.nextSetBit(0);
      for (int until; from >= 0; from = slots.nextSetBit(until)) {
        until = slots.nextClearBit(from);
        visits += until - from;
        for (int slot = from; slot < until; slot++) {
          if (space.marks().isMarked(span.slot(slot))) {
            visitor.accept(span.slot(slot));
          }
        }
      }
    }
    space.countVisits(visits);
  }

  /** In the pause that ends marking: sets the young spans aside for the coming sweep. */
  public final void takeYoungSpans() {
    unswept = young.take();
    startCountsAt(young.restingObjects(), young.restingBytes(), young.restingSpans());
  }

  @Override
  public final void start() {
    offer(unswept.size());
  }

  @Override
  final int spanIndexAt(int position) {
    return position < unswept.size() ? unswept.get(position) : 0;
  }

  @Override
  protected final int sweep(Span span) {
    if (isAllGarbage(span)) {
      ages.clear(span);
      return freeWhole(span);
    }
    int live = sweepYoungSlots(span);
    young.refile(span);
    return keep(span, live, span.isYoung ? space.partials : space.oldPartials);
  }

  /** Returns how many objects stay in the span, young or old. */
  protected int sweepYoungSlots(Span span) {
    BitSet slots = span.youngSlots;
    int stillYoung = 0;
    int visits = 0;
    for (int from = slots.nextSetBit(0), until; from >= 0; from = slots.nextSetBit(until)) {
      until = slots.nextClearBit(from);
      visits += until - from;
      freeUnmarkedSlots(span, from, until);
      slots.clear(from, until);
      stillYoung += resetMarks(span, from, until);
    }
    space.countVisits(visits);
    return span.oldObjects + stillYoung;
  }

  /** Whitens the survivors that stay young, and returns how many they are. */
  private int resetMarks(Span span, int from, int until) {
    int stillYoung = 0;
    for (int slot = from; slot < until; slot++) {
      int object = span.slot(slot);
      if (!space.marks().isMarked(object)) {
        ages.set(object, 0);
      } else if (staysMarked.test(object)) {
        span.oldObjects++;
      } else {
        space.marks().whiten(object);
        span.youngSlots.set(slot);
        stillYoung++;
      }
    }
    return stillYoung;
  }

  /** Most young spans are, and the marks tell it eight slots at a time. */
  private boolean isAllGarbage(Span span) {
    return span.oldObjects == 0 && space.marks().count(span.slot(0), Span.GRANULES) == 0;
  }
}
