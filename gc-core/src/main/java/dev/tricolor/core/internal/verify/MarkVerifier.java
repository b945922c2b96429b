package dev.tricolor.core.internal.verify;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.verify.Violation.Rule;

/** Checks a finished marking, before anything is swept. */
public final class MarkVerifier extends GraphVerifier {
  /** A header that no object has, and that is neither poison nor a forwarding word. */
  private static final long GARBAGE = Integer.toUnsignedLong(-3);

  private final Marks marks;
  private boolean pastRoots;
  private boolean looksForLeaks;
  // Read once for each reference: after a premature end of marking, a marker may still be at work.
  private boolean isTargetWhite;

  public MarkVerifier(Space space) {
    super(space);
    this.marks = space.marks();
  }

  /** From now on, garbage is tagged, and a tag that is still there in the next cycle is a leak. */
  public void lookForLeaks() {
    looksForLeaks = true;
  }

  /** Nothing reachable is white. */
  @Override
  protected void checkReference(int from, int target) {
    isTargetWhite = !marks.isMarked(target);
    if (isTargetWhite && from == Layout.NULL) {
      noteReference(Rule.UNMARKED_ROOT, target, null);
    } else if (isTargetWhite && marks.isMarked(from)) {
      noteReference(Rule.BLACK_TO_WHITE, target, null);
    }
  }

  @Override
  protected void reached(int object) {
    if (isTargetWhite) {
      countLost();
    } else if (pastRoots) {
      countFloating(object);
    }
  }

  /** No black-to-white edge survives, even from an object that nothing reaches any more. */
  @Override
  protected void afterRoots() {
    pastRoots = true;
    for (int index = 0, limit = space.pool().limit(); index < limit; index++) {
      Span span = space.pool().inUse(index);
      for (int slot = 0; span != null && slot < span.slots(); slot++) {
        if (marks.isMarked(span.slot(slot)) && space.isObject(span.slot(slot))) {
          isTargetWhite = false;
          trace(span.slot(slot));
        }
      }
    }
    pastRoots = false;
    if (isSound() && looksForLeaks) {
      space.forEachTakenSlot(this::tagIfGarbage);
    }
  }

  @Override
  protected Color colorOf(int object) {
    return marks.color(object);
  }

  private void tagIfGarbage(int slot) {
    if (objects.header(slot) == GARBAGE) {
      noteObject(Rule.LEAK, slot, null);
    } else if (ObjectHeader.isObject(objects.header(slot)) && !marks.isMarked(slot)) {
      objects.setHeader(slot, GARBAGE);
    }
  }
}
