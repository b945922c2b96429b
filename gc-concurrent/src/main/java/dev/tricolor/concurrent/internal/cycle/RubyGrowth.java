package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.HeapConfig;

/**
 * Ruby's heap keeps its size while a collection leaves 20% to 65% of it free. With less it grows
 * until 40% would be free, by 1.8 times at most, and with more it shrinks.
 */
public final class RubyGrowth implements Growth {
  private static final double LEAST_FREE = 0.2;
  private static final double WANTED_FREE = 0.4;
  private static final double MOST_FREE = 0.65;
  private static final double FASTEST_GROWTH = 1.8;

  /** 10,000 slots of 40 bytes. */
  private static final long FIRST_SIZE = 400_000;

  private final long capacity;
  private long size = FIRST_SIZE;

  private RubyGrowth(long capacity) {
    this.capacity = capacity;
  }

  /** Go's rule instead, if a GOGC was chosen. */
  public static Growth of(HeapConfig config) {
    return config.hasChosenGogc()
        ? Growth.byGogc(config.gogc(), config.capacity())
        : new RubyGrowth(config.capacity());
  }

  @Override
  public long goal(long live, long roots) {
    if (isShortOfRoom(live, size)) {
      size = (long) Math.min(live / (1 - WANTED_FREE), Math.max(size, live) * FASTEST_GROWTH);
    } else if (live < size * (1 - MOST_FREE)) {
      size = Math.max(FIRST_SIZE, (long) (live / (1 - MOST_FREE)));
    }
    return Growth.within(capacity, live, size);
  }

  public static boolean isShortOfRoom(long live, long size) {
    return live > size * (1 - LEAST_FREE);
  }
}
