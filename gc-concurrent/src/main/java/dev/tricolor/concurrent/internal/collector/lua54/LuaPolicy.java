package dev.tricolor.concurrent.internal.collector.lua54;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.cycle.Growth;

/**
 * When Lua collects, and which kind. A major that frees little is bad, and then only majors run,
 * each when the heap has doubled, until the live set has stopped growing.
 */
final class LuaPolicy implements Growth {
  /** What Lua 5.4 holds before a program starts, which it counts as part of the heap. */
  private static final long OWN_BYTES = 21 << 10;

  private final int minorPercent;
  private final int majorPercent;
  private final long capacity;
  private final boolean fills;

  private boolean isMajor;
  private boolean wasAsked;
  private long afterLastMajor = OWN_BYTES;
  private long kept;
  private long traced;

  // What the last major traced, if that was a bad one, and otherwise 0.
  private long tracedByBad;

  LuaPolicy(HeapConfig config) {
    minorPercent = config.minorMultiplier();
    majorPercent = config.majorMultiplier();
    capacity = config.capacity();
    fills = config.fillsCapacity();
  }

  /** Says whether the collection that starts now is a major. */
  boolean begin(boolean mustBeMajor, long heap) {
    wasAsked = mustBeMajor;
    // A heap that is filled has always grown by enough, so there only what minors kept counts.
    boolean hasGrown = (fills ? kept : heap + OWN_BYTES) > afterLastMajor + majorIncrease();
    boolean isCrowded = fills && kept > Growth.majorAt(capacity, afterLastMajor);
    isMajor = mustBeMajor || tracedByBad > 0 || hasGrown || isCrowded;
    return isMajor;
  }

  void traced(long bytes) {
    traced = Math.max(1, bytes);
  }

  @Override
  public long goal(long live, long roots) {
    long total = live + roots + OWN_BYTES;
    if (isMajor) {
      boolean isBad =
          tracedByBad > 0
              ? traced >= tracedByBad + tracedByBad / 8
              : total >= afterLastMajor + majorIncrease() / 2;
      tracedByBad = isBad && !wasAsked ? traced : 0;
      afterLastMajor = total;
    }
    kept = total;
    long growth = tracedByBad > 0 ? total : total * minorPercent / 100;
    return Growth.within(capacity, live, fills ? capacity : live + growth);
  }

  private long majorIncrease() {
    return afterLastMajor * majorPercent / 100;
  }
}
