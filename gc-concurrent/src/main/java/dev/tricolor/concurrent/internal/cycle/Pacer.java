package dev.tricolor.concurrent.internal.cycle;

/**
 * Decides when a cycle starts and how much marking allocation must pay for, so that marking ends as
 * the heap reaches its goal. It knows no clock and no thread, only bytes, so it can be simulated.
 */
public final class Pacer {
  static final long MIN_GOAL = 4 << 20;

  // Where between the live set and the goal a cycle may start, as in Go. An earlier start would
  // make too much garbage black, and a later one would leave no room for error.
  private static final double EARLIEST_START = 0.7;
  private static final double LATEST_START = 0.95;

  /** How far past its goal the heap may go when there is more to mark than was expected. */
  private static final double OVERSHOOT = 0.05;

  /** The share of the free arena that a goal may take, which leaves some for fragmentation. */
  private static final double FULLEST = 0.875;

  private final int growthPercent;
  private final long capacity;

  // Mutators read these while the thread that ends a cycle writes them. A mix of old and new can
  // only move one assist or trigger by a few KiB.
  private volatile long goal;
  private volatile long trigger;
  private volatile long headroom;
  private long heapAtStart;
  private long expectedWork;
  private double runwayPerWork;

  public Pacer(int growthPercent, long capacity) {
    this.growthPercent = growthPercent;
    this.capacity = capacity;
    swept(0, 0);
  }

  long goal() {
    return goal;
  }

  /** The heap size at which a concurrent cycle should start. */
  long trigger() {
    return trigger;
  }

  /** The heap size past which no mutator may allocate until marking ends. */
  long limit() {
    return Math.min(capacity, goal + (long) (goal * OVERSHOOT));
  }

  /** The bytes between the last live set and the goal. */
  long headroom() {
    return headroom;
  }

  void markingStarted(long heap) {
    heapAtStart = heap;
  }

  /**
   * How far marking is behind, in bytes to scan. The expected work is due evenly on the way to the
   * goal. In case there is more, the whole heap is due on the way from there to the limit.
   */
  long debt(long heap, long scanned) {
    if (heap >= limit()) {
      return Long.MAX_VALUE;
    }
    long runway = Math.max(1, goal - heapAtStart);
    double due =
        heap <= goal
            ? (double) expectedWork * (heap - heapAtStart) / runway
            : expectedWork
                + (double) Math.max(0, heapAtStart - expectedWork)
                    * (heap - goal)
                    / (limit() - goal);
    return (long) due - scanned;
  }

  /** Learns how much would have been allocated had the markers done all the work themselves. */
  void markingEnded(long heap, long scanned, long scannedByAssists) {
    long byMarkers = Math.max(scanned - scannedByAssists, scanned / 8);
    double observed = (double) (heap - heapAtStart) / Math.max(1, byMarkers);
    runwayPerWork = expectedWork == 0 ? observed : (runwayPerWork + observed) / 2;
    expectedWork = scanned;
  }

  /** Sets the next goal, as Go does: live + (live + roots) × GOGC / 100. */
  void swept(long live, long roots) {
    long wanted = Math.max(MIN_GOAL, live + (live + roots) * growthPercent / 100);
    long room = Math.min(wanted - live, (long) (Math.max(0, capacity - live) * FULLEST));
    double start = expectedWork == 0 ? 0 : room - runwayPerWork * expectedWork;
    headroom = room;
    goal = live + room;
    trigger = live + (long) Math.clamp(start, room * EARLIEST_START, room * LATEST_START);
  }
}
