package dev.tricolor.core.internal.object;

/**
 * The shape of an object: an 8-byte header, its references, then its payload. A reference is an
 * unsigned {@code int} that counts 16-byte granules from the start of the arena.
 */
public final class Layout {
  public static final int NULL = 0;
  static final int GRANULE_SHIFT = 4;
  public static final int GRANULE_BYTES = 1 << GRANULE_SHIFT;
  public static final int HEADER_BYTES = 8;
  public static final int REFERENCE_BYTES = 4;

  /** A weak object's target, and the next weak object. */
  public static final int WEAK_PAYLOAD_BYTES = 2 * REFERENCE_BYTES;

  public static final int MAX_FIELDS = 1 << 28;
  public static final int MAX_PAYLOAD_BYTES = (1 << 30) - 1;
  public static final long MAX_ARENA_BYTES = (1L << Integer.SIZE) * GRANULE_BYTES;

  private Layout() {}

  /** The granules that an object of this shape needs. */
  public static int granules(int fields, int payloadBytes) {
    if (fields < 0 || fields > MAX_FIELDS || payloadBytes < 0 || payloadBytes > MAX_PAYLOAD_BYTES) {
      throw badShape(fields, payloadBytes);
    }
    return (int) ((scanBytes(fields) + payloadBytes + GRANULE_BYTES - 1) / GRANULE_BYTES);
  }

  /** The header and the references: what a marker reads, and so the unit of its work. */
  public static long scanBytes(int fields) {
    return HEADER_BYTES + (long) fields * REFERENCE_BYTES;
  }

  /** Where a field lies in the arena. The payload starts where the field after the last would. */
  public static long fieldOffset(int holder, int field) {
    return bytes(holder) + scanBytes(field);
  }

  /** A reference as an offset, or a number of granules as a size. */
  public static long bytes(int granules) {
    return Integer.toUnsignedLong(granules) * GRANULE_BYTES;
  }

  private static IllegalArgumentException badShape(int fields, int payloadBytes) {
    return new IllegalArgumentException(
        "an object has 0 to "
            + MAX_FIELDS
            + " fields and 0 to "
            + MAX_PAYLOAD_BYTES
            + " payload bytes, not "
            + fields
            + " and "
            + payloadBytes);
  }
}
