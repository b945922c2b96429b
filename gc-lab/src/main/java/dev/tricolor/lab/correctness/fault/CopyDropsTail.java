package dev.tricolor.lab.correctness.fault;

import static java.lang.Integer.toUnsignedLong;

import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.concurrent.internal.mutator.RememberingAccess;
import dev.tricolor.core.barrier.GenerationalContext;
import dev.tricolor.core.internal.object.Layout;

/**
 * A range copy stops at its first young value to remember the holder, and resumes one field too far
 * on.
 */
final class CopyDropsTail extends ForwardingAccess {
  private final GenerationalContext heap;
  private int stoppedIn;
  private int stoppedAt;

  CopyDropsTail(RememberingAccess sound) {
    super(sound);
    heap = sound;
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    boolean isSkipped = holder == stoppedIn && Math.abs(field - stoppedAt) == 1;
    boolean stops = !heap.isYoung(toUnsignedLong(holder)) && heap.isYoung(toUnsignedLong(value));
    stoppedIn = stops && !isSkipped ? holder : Layout.NULL;
    stoppedAt = field;
    if (!isSkipped) {
      super.storeInRange(holder, field, value);
    }
  }
}
