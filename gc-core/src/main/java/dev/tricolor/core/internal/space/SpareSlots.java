package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;

/**
 * The free slots of swept spans, handed out one at a time to mutators whose region has no room. It
 * takes no new span, so it adds nothing to the heap's memory.
 */
public final class SpareSlots {
  private final Space space;
  private volatile boolean areOffered;
  private long objects;
  private long bytes;

  /** None is offered yet. */
  public SpareSlots(Space space) {
    this.space = space;
  }

  /** In a pause: says whether mutators may have them from now on. */
  public void offer(boolean offered) {
    areOffered = offered;
  }

  /** How many have been handed out since the last call. */
  public synchronized long takeObjectCount() {
    long taken = objects;
    objects = 0;
    return taken;
  }

  /** Their bytes, since the last call. */
  public synchronized long takeByteCount() {
    long taken = bytes;
    bytes = 0;
    return taken;
  }

  boolean hasOneFor(int granules) {
    if (!areOffered) {
      return false;
    }
    // A span is off its stack for a moment while another mutator takes a slot from it.
    synchronized (this) {
      return space.partials.has(SizeClasses.of(granules));
    }
  }

  /** A slot, or null. No pause may fall before the object's header is written. */
  int tryTake(int granules) {
    return areOffered ? tryTakeOf(SizeClasses.of(granules)) : Layout.NULL;
  }

  private synchronized int tryTakeOf(int sizeClass) {
    Span span = space.partials.pop(sizeClass);
    if (span == null) {
      return Layout.NULL;
    }
    int slot = span.freeSlots.nextSetBit(0);
    span.take(slot);
    if (!span.freeSlots.isEmpty()) {
      space.partials.push(span);
    }
    objects++;
    bytes += span.slotBytes();
    return span.slot(slot);
  }
}
