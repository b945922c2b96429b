package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.core.internal.object.Layout;
import java.util.function.LongSupplier;

/** How large a heap may become before its next collection is due. */
public interface Growth {
  /** The share of the free arena that a goal may take, which leaves some for fragmentation. */
  double FULLEST = 0.875;

  /** The next goal, from what the last cycle left. All are in bytes. */
  long goal(long live, long roots);

  /**
   * Go's rule: live + (live + roots) × GOGC / 100, and at least 4 MiB × GOGC / 100 and live + 1
   * MiB.
   */
  static Growth byGogc(int gogc, long capacity) {
    return (live, roots) -> {
      long least = Math.max((4L << 20) * gogc / 100, live + (1 << 20));
      return within(capacity, live, Math.max(least, live + (live + roots) * gogc / 100));
    };
  }

  /** A collector's own rule, unless its heap is to be filled. */
  static Growth unlessFilling(HeapConfig config, Growth own) {
    long capacity = config.capacity();
    return config.fillsCapacity() ? (live, roots) -> within(capacity, live, capacity) : own;
  }

  static Growth untilFull(HeapConfig config, long capacity) {
    return untilFull(config, () -> capacity);
  }

  /** A heap whose size was chosen is there to be filled. Any other grows by Go's rule. */
  static Growth untilFull(HeapConfig config, LongSupplier capacity) {
    Growth unbounded = byGogc(config.gogc(), Layout.MAX_ARENA_BYTES);
    return (live, roots) ->
        config.hasFixedCapacity()
            ? capacity.getAsLong()
            : within(capacity.getAsLong(), live, unbounded.goal(live, roots));
  }

  /** As much of the wanted goal as fits. */
  static long within(long capacity, long live, long wanted) {
    return Math.min(wanted, live + (long) (Math.max(0, capacity - live) * FULLEST));
  }

  /** Where marking in steps must start, to have scanned this many bytes of work by the goal. */
  static long startOfSteps(long live, long goal, long work, int stepMultiplier) {
    return Math.max(live + (goal - live) / 8, goal - work * 100 / stepMultiplier);
  }

  /** In a heap that cannot grow, a major is due when minors have kept half of the room it left. */
  static long majorAt(long capacity, long afterMajor) {
    return afterMajor + (capacity - afterMajor) / 2;
  }
}
