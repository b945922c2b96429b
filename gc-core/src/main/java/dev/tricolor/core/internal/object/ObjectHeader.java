package dev.tricolor.core.internal.object;

/** An object's first word: its number of fields, then its payload's size and its {@link Kind}. */
public final class ObjectHeader {
  private static final int KIND_BITS = 2;
  private static final Kind[] KINDS = Kind.values();

  private ObjectHeader() {}

  public static long of(Kind kind, int fields, int payloadBytes) {
    return (long) (payloadBytes << KIND_BITS | kind.ordinal()) << Integer.SIZE | fields;
  }

  /** Negative where an object has been freed or has moved. */
  public static int fields(long header) {
    return (int) header;
  }

  public static int payloadBytes(long header) {
    return (int) (header >>> (Integer.SIZE + KIND_BITS));
  }

  public static Kind kind(long header) {
    return KINDS[(int) (header >>> Integer.SIZE) & (KINDS.length - 1)];
  }

  /** False for zeroes, for poison and for what a moved object leaves behind. */
  public static boolean isObject(long header) {
    return fields(header) >= 0 && kind(header) != Kind.FREE;
  }

  public static int granules(long header) {
    return (int)
        ((Layout.scanBytes(fields(header)) + payloadBytes(header) + Layout.GRANULE_BYTES - 1)
            >>> Layout.GRANULE_SHIFT);
  }
}
