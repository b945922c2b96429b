package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.core.internal.object.Layout;

/**
 * A reference in a field has a colour in its top two bits: remapped, or one of two marked ones. One
 * colour is good at a time, and a good reference leads to where its object is now. A pause makes
 * all references bad at once by choosing another. Null is always good, and stacks hold bare
 * addresses.
 */
public class Colors {
  /** What the other 30 bits can reach. */
  static final long ARENA_BYTES = Layout.MAX_ARENA_BYTES / 4;

  static final int REMAPPED = 0;
  private static final int MARKED_0 = 1 << 30;
  private static final int MARKED_1 = 2 << 30;
  private static final int BITS = MARKED_0 | MARKED_1;

  // Both change only in pauses.
  private int good = REMAPPED;
  private int marked = MARKED_1;

  public static int address(int stored) {
    return stored & ~BITS;
  }

  static int of(int stored) {
    return stored & BITS;
  }

  static String nameOf(int stored) {
    return switch (of(stored)) {
      case REMAPPED -> "remapped";
      case MARKED_0 -> "marked0";
      case MARKED_1 -> "marked1";
      default -> "in no colour";
    };
  }

  public final boolean isGood(int stored) {
    return of(stored) == good || stored == Layout.NULL;
  }

  /** What a field holds to lead to this object. */
  public final int paint(int object) {
    return object == Layout.NULL ? object : object | good;
  }

  /** If so, a good reference is a bare address. */
  final boolean isRemappedGood() {
    return good == REMAPPED;
  }

  /** The colour of the latest marking. */
  final int marked() {
    return marked;
  }

  public final void startMarking() {
    marked = nextMarked(marked);
    good = marked;
  }

  public final void startRelocating() {
    good = REMAPPED;
  }

  /** The other one, since references that nobody has loaded still have the last. */
  protected int nextMarked(int last) {
    return last ^ BITS;
  }
}
