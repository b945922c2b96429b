package dev.tricolor.core.internal.object;

import dev.tricolor.core.verify.Violation;

/** A thread has come upon a reference to an object that is no longer there. */
public final class FreedObjectException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** {@code finder} is the start of a sentence, such as "slot 3 holds". */
  public FreedObjectException(String finder, int object) {
    super(finder + " " + Violation.name(Integer.toUnsignedLong(object)) + ", which has been freed");
  }
}
