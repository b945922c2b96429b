package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.memory.Memory;

/** One byte beside each object, for a generational collector. It is 0 at birth. */
public final class Ages {
  private final Memory bytes;

  public Ages(Space space) {
    this.bytes = space.newSideTable(1);
  }

  public int of(int object) {
    return bytes.getByte(Integer.toUnsignedLong(object));
  }

  public void set(int object, int age) {
    bytes.putByte(Integer.toUnsignedLong(object), (byte) age);
  }

  void clear(Span span) {
    bytes.zero(Integer.toUnsignedLong(span.slot(0)), Span.GRANULES);
  }
}
