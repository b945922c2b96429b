package dev.tricolor.concurrent.internal.collector.ruby3;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.RubyGrowth;
import java.util.function.LongSupplier;

/**
 * When Ruby's next collection is a major, and when its heap may grow instead, as {@code
 * gc_marks_finish} decides in Ruby 3.3.
 *
 * <p>That also starts a major when its "remembered unprotected objects" have doubled. In 3.3 those
 * are old objects that have lost their barrier, and none of ours ever does.
 */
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
    if (isMajor) {
      resetOldLimit();
    }
    if (config.fillsCapacity()) {
      return goalInFilledHeap(live, roots);
    }
    boolean isShortOfRoom = RubyGrowth.isShortOfRoom(live, goal);
    boolean triesMajorFirst = isShortOfRoom && sinceMajor >= COLLECTIONS_BETWEEN_MAJORS;
    if (isMajor || (isShortOfRoom && !triesMajorFirst)) {
      resetOldLimit();
      goal = growth.goal(live, roots);
    } else if (RubyGrowth.hasRoomToSpare(live, goal)) {
      goal = Math.min(goal, growth.goal(live, roots));
    }
    needsMajor = triesMajorFirst || oldObjects.getAsLong() > oldLimit;
    return goal;
  }

  /** Twice the old objects, Ruby's own among them. */
  private void resetOldLimit() {
    oldLimit = 2 * oldObjects.getAsLong() + RubyGrowth.OWN_OBJECTS;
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
