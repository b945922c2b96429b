package dev.tricolor.concurrent.internal.work;

/**
 * A unit of marking work, packed into a long: an object, or a part of a wide one. A part is 2^level
 * pieces long, so that halving it again and again spreads an array over any number of thieves.
 */
public final class GrayEntry {
  /** An object with more fields than this is scanned in pieces of this many. */
  public static final int PIECE_FIELDS = 128;

  private static final int LEVEL_BITS = 5;

  private GrayEntry() {}

  public static long of(int object) {
    return Integer.toUnsignedLong(object);
  }

  public static long part(int object, int firstPiece, int level) {
    return (long) (firstPiece << LEVEL_BITS | (level + 1)) << Integer.SIZE | of(object);
  }

  public static int object(long entry) {
    return (int) entry;
  }

  public static boolean isPart(long entry) {
    return entry >>> Integer.SIZE != 0;
  }

  public static int firstPiece(long entry) {
    return (int) (entry >>> (Integer.SIZE + LEVEL_BITS));
  }

  /** A part's level, or the level that covers all of an object with this many fields. */
  public static int level(long entry, int fields) {
    return isPart(entry)
        ? ((int) (entry >>> Integer.SIZE) & ((1 << LEVEL_BITS) - 1)) - 1
        : Integer.SIZE - Integer.numberOfLeadingZeros((fields - 1) / PIECE_FIELDS);
  }
}
