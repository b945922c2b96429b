package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.cycle.Growth;

/**
 * Decides when a cycle starts and how much marking allocation must pay for, so that marking ends as
 * the heap reaches its goal. It knows no clock and no thread, only bytes, so it can be simulated.
 */
final class Pacer implements Growth {

  // Where between the live set and the goal a cycle may start, as in Go. An earlier start would
  // make too much garbage black, and a later one would leave no room for error.
  private static final double EARLIEST_START = 0.7;
  private static final double LATEST_START = 0.95;

  /** How far past its goal the heap may go when there is more to mark than was expected. */
  private static final double OVERSHOOT = 0.05;

  private final Growth growth;
  private final long capacity;

  // Mutators read these while the thread that ends a cycle writes them. A mix of old and new can
  // only move one assist or trigger by a few KiB.
  private volatile long goal;
  private volatile long trigger;

  private long heapAtStart;
  private long target;
  private long expectedWork;
  private double runwayPerWork;

  Pacer(HeapConfig config) {
    this.capacity = config.capacity();
    this.growth = Growth.unlessFilling(config, Growth.byGogc(config.gogc(), capacity));
  }

  /** The heap size at which a concurrent cycle should start. */
  long trigger() {
    return trigger;
  }

  /** The heap size past which no mutator may allocate until marking ends. */
  long limit() {
    return Math.min(capacity, target + (long) (target * OVERSHOOT));
  }

  /** One large object can take the heap past its goal. Others must not pay for that in one go. */
  void markingStarted(long heap) {
    heapAtStart = heap;
    target = heap < goal ? goal : Growth.within(capacity, heap, heap + goal - trigger);
  }

  /** The most marking that these bytes can cost: their share of the whole heap, at the limit. */
  long mostOwedFor(long bytes) {
    return (long) (bytes / OVERSHOOT);
  }

  /**
   * How far marking is behind, in bytes to scan. The expected work is due evenly on the way to the
   * goal. In case there is more, the whole heap is due on the way from there to the limit.
   */
  long debt(long heap, long scanned) {
    if (heap >= limit()) {
      return Long.MAX_VALUE;
    }
    long runway = Math.max(1, target - heapAtStart);
    double due =
        heap <= target
            ? (double) expectedWork * (heap - heapAtStart) / runway
            : expectedWork
                + (double) Math.max(0, heapAtStart - expectedWork)
                    * (heap - target)
                    / (limit() - target);
    return (long) due - scanned;
  }

  /** Learns how much would have been allocated had the markers done all the work themselves. */
  void markingEnded(long heap, long scanned, long scannedByAssists) {
    long byMarkers = Math.max(scanned - scannedByAssists, scanned / 8);
    double observed = (double) (heap - heapAtStart) / Math.max(1, byMarkers);
    runwayPerWork = expectedWork == 0 ? observed : (runwayPerWork + observed) / 2;
    expectedWork = scanned;
  }

  /** Also sets the next trigger. */
  @Override
  public long goal(long live, long roots) {
    goal = growth.goal(live, roots);
    long room = goal - live;
    double start = expectedWork == 0 ? 0 : room - runwayPerWork * expectedWork;
    trigger = live + (long) Math.clamp(start, room * EARLIEST_START, room * LATEST_START);
    return goal;
  }
}
