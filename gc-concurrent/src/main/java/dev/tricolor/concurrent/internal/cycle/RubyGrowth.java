package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.HeapConfig;

/**
 * Ruby's heap keeps its size while a collection leaves 20% to 65% of it free. With less it grows
 * until 40% would be free, by 1.8 times at most, and with more it gives up the excess over 65% of
 * its present size. So it takes several collections to shrink far.
 */
public final class RubyGrowth implements Growth {
  private static final double LEAST_FREE = 0.2;
  private static final double WANTED_FREE = 0.4;
  private static final double MOST_FREE = 0.65;
  private static final double FASTEST_GROWTH = 1.8;

  /** About what Ruby has before a program starts: 17,000 live slots of 40 bytes, among 21,600. */
  public static final long OWN_OBJECTS = 17_000;

  private static final long OWN_BYTES = OWN_OBJECTS * 40;
  private static final long FIRST_SIZE = 21_600 * 40;

  private final long capacity;
  private long size = FIRST_SIZE;

  private RubyGrowth(long capacity) {
    this.capacity = capacity;
  }

  /** Go's rule instead, if a GOGC was chosen. */
  public static Growth of(HeapConfig config) {
    return Growth.unlessFilling(
        config,
        config.hasChosenGogc()
            ? Growth.byGogc(config.gogc(), config.capacity())
            : new RubyGrowth(config.capacity()));
  }

  @Override
  public long goal(long live, long roots) {
    long used = live + OWN_BYTES;
    if (used > size * (1 - LEAST_FREE)) {
      size = (long) Math.min(used / (1 - WANTED_FREE), Math.max(size, used) * FASTEST_GROWTH);
    } else if (used < size * (1 - MOST_FREE)) {
      size = Math.max(FIRST_SIZE, used + (long) (size * MOST_FREE));
    }
    return Growth.within(capacity, live, size - OWN_BYTES);
  }

  public static boolean hasRoomToSpare(long live, long goal) {
    return live + OWN_BYTES < (goal + OWN_BYTES) * (1 - MOST_FREE);
  }

  public static boolean isShortOfRoom(long live, long goal) {
    return live + OWN_BYTES > (goal + OWN_BYTES) * (1 - LEAST_FREE);
  }
}
