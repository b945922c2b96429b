package dev.tricolor.concurrent.event;

import dev.tricolor.core.internal.text.Label;

/** What only some collectors count in a cycle. */
public enum Count {
  /** The bytes of the objects that were given a new address. */
  MOVED_BYTES,
  /** The bytes of the objects that became old. */
  PROMOTED_BYTES,
  /** The holders, fields and cards that were remembered when the cycle began. */
  REMEMBERED;

  @Override
  public String toString() {
    return Label.of(this);
  }
}
