package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.ObjectList;

/**
 * The spans that a minor collection must sweep: those that have been allocated in, and those that
 * kept a young object. All others hold only old objects, and are known here only by their totals.
 */
final class YoungSpans {
  private ObjectList filling = new ObjectList();
  private ObjectList taken = new ObjectList();
  private long restingObjects;
  private long restingBytes;
  private long restingSpans;

  /** For the span's owner, before it allocates there: any free slot may come to be young. */
  synchronized void add(Span span) {
    span.youngSlots.or(span.freeSlots);
    if (!span.isYoung) {
      span.isYoung = true;
      filling.add(span.index);
      countResting(span, -1);
    }
  }

  /** For its sweeper, before anyone can allocate there again. */
  synchronized void refile(Span span) {
    span.isYoung = !span.youngSlots.isEmpty();
    if (span.isYoung) {
      filling.add(span.index);
    } else {
      countResting(span, 1);
    }
  }

  /** In a pause: the indices of the young spans. */
  ObjectList current() {
    return filling;
  }

  /** In a pause: hands them to a sweep, which must {@link #refile} each that it does not free. */
  synchronized ObjectList take() {
    ObjectList spare = taken;
    taken = filling;
    filling = spare;
    filling.clear();
    return taken;
  }

  synchronized long restingObjects() {
    return restingObjects;
  }

  synchronized long restingBytes() {
    return restingBytes;
  }

  synchronized long restingSpans() {
    return restingSpans;
  }

  private void countResting(Span span, int sign) {
    restingObjects += (long) sign * span.oldObjects;
    restingBytes += sign * span.slotBytes() * span.oldObjects;
    restingSpans += span.oldObjects == 0 ? 0 : (long) sign * span.spans();
  }
}
