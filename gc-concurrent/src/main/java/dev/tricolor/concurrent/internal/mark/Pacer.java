package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.cycle.Growth;

/**
 * Go's pacer. It decides when a cycle starts and how much marking allocation must pay for, so that
 * marking ends as the heap reaches its goal. It knows no clock and no thread, only bytes, so it can
 * be simulated.
 */
final class Pacer implements Growth {
  // Where between the live set and the goal a cycle may start. An earlier start would make too much
  // garbage black, and a later one would leave no room for error.
  private static final double EARLIEST_START = 45.0 / 64;
  private static final double LATEST_START = 61.0 / 64;

  /** A large heap may start this close to its goal, since it may hold very little to scan. */
  private static final double AMPLE_RUNWAY = 4 << 20;

  private static final long LEAST_RUNWAY = 64 << 10;

  /** The allocation that the sweep is given to finish in. */
  private static final double SWEEP_DISTANCE = 1 << 20;

  /** How far past even a stretched goal the heap may go. */
  private static final double OVERSHOOT = 1.1;

  /** Or one mutator's huge object would make the next small one pay for all the marking. */
  private static final double STEEPEST_RISE = 20;

  private static final int REMEMBERED_CYCLES = 5;

  private final Growth growth;
  private final long capacity;
  private final double mostStretch;
  private final double[] runwaysPerWork = new double[REMEMBERED_CYCLES];
  private long cycles;
  private long live;
  private long expectedWork;

  // The bytes to scan in each byte of the heap. With no cycle to go by, all may be references.
  private double density = 1;
  private long bornBlack;

  // Mutators read these while the thread that ends a cycle writes them. A mix of old and new can
  // only move one trigger by a few KiB.
  private volatile long goal;
  private volatile long trigger;

  // Set in the first pause.
  private long heapAtStart;
  private long target;
  private long stretchedTarget;
  private long mostWork;
  private double mostWorkPerByte;

  Pacer(HeapConfig config) {
    this.capacity = config.capacity();
    this.mostStretch = 1 + config.gogc() / 100.0;
    this.growth = Growth.unlessFilling(config, Growth.byGogc(config.gogc(), capacity));
  }

  /** The heap size at which a concurrent cycle should start. */
  long trigger() {
    return trigger;
  }

  void markingStarted(long heap) {
    heapAtStart = heap;
    // One large object can take the heap past its goal. Others must not pay for that in one go.
    long runway = Math.max(LEAST_RUNWAY, heap < goal ? goal - heap : goal - trigger);
    target = Math.max(goal, Growth.within(capacity, heap, heap + runway));
    double workPerByte = (double) expectedWork / Math.max(1, target - heap);
    mostWorkPerByte = STEEPEST_RISE * Math.max(1, workPerByte);

    // What was born black counts as live, but has yet to be scanned for the first time.
    mostWork = expectedWork + (long) (density * Math.max(0, heap - live + bornBlack));
    double atTheSamePace = expectedWork == 0 ? Double.MAX_VALUE : heap + mostWork / workPerByte;
    stretchedTarget =
        Growth.within(capacity, target, (long) Math.min(atTheSamePace, mostStretch * target));
  }

  /**
   * The bytes to scan for each one allocated: the work that is left, over the room that is left.
   * More work than the last cycle had means that the heap is growing. The goal is then stretched to
   * where all that may be live would have been marked at the same pace.
   */
  double workPerByte(long heap, long scanned) {
    boolean isGrowing = scanned > expectedWork;
    long work = isGrowing ? mostWork : expectedWork;
    long end = isGrowing ? stretchedTarget : target;
    if (heap >= end) {
      work = mostWork;
      end = Math.min(capacity, (long) (end * OVERSHOOT));
    }
    if (scanned > mostWork) {
      // The new objects hold more references than the old ones did, and may be nothing else.
      work = Math.max(work, heapAtStart);
    }
    return heap >= end
        ? mostWorkPerByte
        : Math.clamp((double) (work - scanned) / (end - heap), 0, mostWorkPerByte);
  }

  /**
   * Learns how much would have been allocated had the markers done all the work themselves, and on
   * their share of the CPU alone.
   *
   * @param speedUp the CPU that they had, idle cores included, over that share
   */
  void markingEnded(long heap, long scanned, long scannedByAssists, double speedUp) {
    bornBlack = heap - heapAtStart;
    if (bornBlack > 0) {
      long byMarkers = Math.max(1, Math.max(scanned - scannedByAssists, scanned / 8));
      runwaysPerWork[(int) (cycles++ % REMEMBERED_CYCLES)] = speedUp * bornBlack / byMarkers;
    }
    expectedWork = scanned;
  }

  /** Also sets the next trigger. */
  @Override
  public long goal(long liveBytes, long roots) {
    live = liveBytes;
    if (expectedWork > 0) {
      density = (double) expectedWork / Math.max(expectedWork, live - bornBlack);
    }
    goal = growth.goal(live, roots);
    trigger = live + distanceToTrigger(Math.max(0, goal - live));
    return goal;
  }

  private long distanceToTrigger(long room) {
    // A heap that is about full has no such distance to give.
    boolean sweepFits = room >= SWEEP_DISTANCE && capacity - goal >= SWEEP_DISTANCE;
    double earliest = Math.max(room * EARLIEST_START, sweepFits ? (double) SWEEP_DISTANCE : 0);
    double latest =
        Math.max(earliest, Math.max(room * LATEST_START, (double) (room - AMPLE_RUNWAY)));
    double runwayPerWork = 0;
    for (double one : runwaysPerWork) {
      runwayPerWork = Math.max(runwayPerWork, one);
    }
    double wanted = cycles == 0 ? 0 : room - runwayPerWork * expectedWork;
    return (long) Math.clamp(wanted, earliest, latest);
  }
}
