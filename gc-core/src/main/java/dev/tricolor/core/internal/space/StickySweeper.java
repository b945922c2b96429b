package dev.tricolor.core.internal.space;

import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Sweeps for a collector whose old objects keep their marks, so that a minor collection takes them
 * to be live without looking. A span that holds only such objects is not swept at all.
 */
public class StickySweeper extends Sweeper {
  private final Ages ages;
  protected final IntPredicate staysMarked;

  /** {@code staysMarked} is asked once about each survivor in a span that is swept. */
  public StickySweeper(Space space, boolean poisons, Ages ages, IntPredicate staysMarked) {
    super(space, poisons);
    this.ages = ages;
    this.staysMarked = staysMarked;
  }

  protected StickySweeper(StickySweeper original) {
    super(original);
    this.ages = original.ages;
    this.staysMarked = original.staysMarked;
  }

  /** Before a major collection: makes everything white. */
  public final void forgetMarks() {
    for (int index = space.pool().limit() - 1; index > 0; index--) {
      Span span = space.pool().inUse(index);
      if (span != null) {
        span.onlyOld = false;
        space.marks().clear(span.slot(0), Span.GRANULES);
      }
    }
  }

  /** Between marking and sweeping: every marked object that may not have been marked before. */
  public final void forEachSurvivor(IntConsumer visitor) {
    for (int index = space.pool().limit() - 1; index > 0; index--) {
      Span span = space.pool().inUse(index);
      if (span != null && !span.onlyOld && space.marks().count(span.slot(0), Span.GRANULES) > 0) {
        for (int slot = 0; slot < span.slots(); slot++) {
          if (space.marks().isMarked(span.slot(slot))) {
            visitor.accept(span.slot(slot));
          }
        }
      }
    }
  }

  @Override
  protected final int sweep(Span span) {
    return holdsOnlyOld(span) ? keep(span, span.takenSlots()) : super.sweep(span);
  }

  protected boolean holdsOnlyOld(Span span) {
    return span.onlyOld;
  }

  @Override
  final void resetMarks(Span span, int live) {
    span.onlyOld = live > 0;
    if (live == 0) {
      ages.clear(span);
      return;
    }
    for (int slot = 0; slot < span.slots(); slot++) {
      int object = span.slot(slot);
      if (!space.marks().isMarked(object)) {
        ages.set(object, 0);
      } else if (!staysMarked.test(object)) {
        space.marks().whiten(object);
        span.onlyOld = false;
      }
    }
  }
}
