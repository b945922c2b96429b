package dev.tricolor.concurrent.internal.collector.ruby3;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.RubyGrowth;
import java.util.function.LongSupplier;

/** When Ruby's next collection is a major, and when its heap may grow instead. */
final class RubyPolicy implements Growth {
  /** Sooner after a major than this, another would find little more, so the heap grows. */
  private static final int COLLECTIONS_BETWEEN_MAJORS = 3;

  private final HeapConfig config;
  private final Growth growth;
  private final LongSupplier oldObjects;
  private boolean isMajor = true;
  private boolean needsMajor;
  private long oldLimit;
  private int sinceMajor;
  private long afterMajor;
  private long goal;

  RubyPolicy(HeapConfig config, LongSupplier oldObjects) {
    this.config = config;
    this.growth = RubyGrowth.of(config);
    this.oldObjects = oldObjects;
  }

  /** Says whether the collection that starts now is a major. */
  boolean begin(boolean mustBeMajor) {
    isMajor = mustBeMajor || needsMajor;
    return isMajor;
  }

  @Override
  public long goal(long live, long roots) {
    sinceMajor = isMajor ? 0 : sinceMajor + 1;
    oldLimit = isMajor ? 2 * oldObjects.getAsLong() + RubyGrowth.OWN_OBJECTS : oldLimit;
    if (config.fillsCapacity()) {
      return goalInFilledHeap(live, roots);
    }
    boolean isShortOfRoom = RubyGrowth.isShortOfRoom(live, goal);
    boolean triesMajorFirst = isShortOfRoom && sinceMajor >= COLLECTIONS_BETWEEN_MAJORS;
    needsMajor = triesMajorFirst || oldObjects.getAsLong() > oldLimit;
    if (isMajor || (isShortOfRoom && !triesMajorFirst)) {
      goal = growth.goal(live, roots);
    }
    return goal;
  }

  /** It cannot grow, so only a major makes room, and that needs some of it to mark in. */
  private long goalInFilledHeap(long live, long roots) {
    afterMajor = isMajor ? live : afterMajor;
    needsMajor =
        oldObjects.getAsLong() > oldLimit || live > Growth.majorAt(config.capacity(), afterMajor);
    long full = growth.goal(live, roots);
    return needsMajor ? Growth.startOfSteps(live, full, afterMajor, config.stepMultiplier()) : full;
  }
}
