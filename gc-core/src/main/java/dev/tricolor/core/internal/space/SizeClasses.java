package dev.tricolor.core.internal.space;

import java.util.stream.IntStream;

/** The slot sizes, in granules. An object takes the smallest that fits, or whole spans. */
public final class SizeClasses {
  public static final int MAX_SMALL_GRANULES = Span.GRANULES / 2;

  /** Up to here every size has a class of its own, whose number is that size. */
  public static final int MAX_EXACT_GRANULES = 16;

  private static final int[] GRANULES = sizes();
  private static final byte[] CLASS_OF = classes();

  public static final int COUNT = GRANULES.length;

  private SizeClasses() {}

  /** The granules that an object of this size really takes. */
  public static int roundUp(int granules) {
    return isSmall(granules) ? GRANULES[of(granules)] : Span.spansFor(granules) * Span.GRANULES;
  }

  static int of(int granules) {
    return CLASS_OF[granules];
  }

  public static boolean isSmall(int granules) {
    return granules <= MAX_SMALL_GRANULES;
  }

  /** Each size is an eighth above the last, then grown for as long as a span holds as many. */
  private static int[] sizes() {
    return IntStream.iterate(
            0,
            size -> size <= MAX_SMALL_GRANULES,
            size -> Span.GRANULES / (Span.GRANULES / (size + Math.max(1, size / 8))))
        .toArray();
  }

  private static byte[] classes() {
    byte[] classes = new byte[MAX_SMALL_GRANULES + 1];
    byte sizeClass = 0;
    for (int granules = 1; granules < classes.length; granules++) {
      if (granules > GRANULES[sizeClass]) {
        sizeClass++;
      }
      classes[granules] = sizeClass;
    }
    return classes;
  }
}
