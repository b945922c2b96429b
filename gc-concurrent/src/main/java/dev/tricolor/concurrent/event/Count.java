package dev.tricolor.concurrent.event;

import dev.tricolor.core.internal.text.Label;

/** What only some collectors count in a cycle. */
public enum Count {
  /** The bytes of the objects that were given a new address. */
  MOVED_BYTES,
  /** The bytes of the objects that became old. */
  PROMOTED_BYTES,
  /** The holders, fields and cards that were remembered when the cycle began. */
  REMEMBERED,
  /** The spans whose evacuation ran out of room, and kept the rest of their objects. */
  ABORTED_SPANS,
  /** The spans that were compacted where they are, for lack of room elsewhere. */
  IN_PLACE_SPANS,
  /** The allocations that had to wait for memory, under a collector that has no assists. */
  STALLS,
  /** The bytes of the objects that were kept because a weak read met them white, while marking. */
  WEAK_READ_BYTES;

  @Override
  public String toString() {
    return Label.of(this);
  }
}
