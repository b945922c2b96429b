package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.core.internal.space.Span;

/**
 * When a cycle starts, by the rules of JDK 17. There are no assists, so it must start in time to
 * end before memory does. It decides only on a tick, and a heap that fills between two ticks
 * stalls. It is given the time, and so can be simulated.
 */
final class Director {
  private static final long TICK_NANOS = 100_000_000;

  /** Under a smaller goal the tick shrinks with it, or the heap would always fill between two. */
  private static final long FULL_TICK_BYTES = 64 << 20;

  private static final long SHORTEST_TICK_NANOS = 1_000_000;

  /** Deviations above the mean that one sample in a thousand reaches. */
  private static final double ONE_IN_1000 = 3.29;

  private static final double NEWEST_CYCLE_WEIGHT = 0.7;
  private static final double LEAST_FREE = 0.05;

  /**
   * Ours, not ZGC's. Without it, a cycle follows each tick for as long as a burst is remembered.
   */
  private static final double LEAST_NEW = 0.01;

  private static final int WARM_UP_CYCLES = 3;
  private static final double WARM_UP_SHARE = 0.1;

  /** A cycle is thought to halve the program's speed, so one in 50 cycle times costs 1%. */
  private static final int CYCLE_TIMES_BETWEEN_PROACTIVE = 49;

  private static final double PROACTIVE_GROWTH = 0.1;
  private static final long PROACTIVE_NANOS = 300_000_000_000L;
  private static final long MOST_SHARED_HEADROOM = 32 << 20;

  private final AllocationRate rate = new AllocationRate();
  private final int workers;
  private long lastTick;
  private long allocatedAtTick;
  private volatile long nextTick;
  private volatile int cycles;
  private double cycleNanos;
  private double cycleVariance;
  private long cycleStart;
  private long allocatedAtCycle;
  private long cycleEnd;
  private long usedAfterCycle;

  Director(int workers) {
    this.workers = workers;
  }

  long nextTick() {
    return nextTick;
  }

  /**
   * Takes the ticks that have fallen due, and says whether there were any. Only allocation calls
   * this, so all the bytes belong to the first of them.
   */
  synchronized boolean tick(long now, long allocatedBytes, long goal) {
    if (now < nextTick) {
      return false;
    }
    long tick = tickNanos(goal);
    long missed = (now - nextTick) / tick;
    rate.add((double) (allocatedBytes - allocatedAtTick) / Math.max(tick, nextTick - lastTick));
    for (long i = Math.min(missed, 2 * AllocationRate.WINDOW); i > 0; i--) {
      rate.add(0);
    }
    allocatedAtTick = allocatedBytes;
    lastTick = nextTick + missed * tick;
    nextTick = lastTick + tick;
    return true;
  }

  /** On a tick between cycles: whether one should start. */
  synchronized boolean isDue(long now, long used, long goal) {
    long free = goal - used - headroom(goal);
    return used >= triggerWithoutClock(goal)
        || free <= goal * LEAST_FREE
        || (cycles > 0 && wouldRunOut(free, goal))
        || (cycles >= WARM_UP_CYCLES && isCheap(now, used, goal));
  }

  /** The first three cycles come early, to be timed. Any later one is due in a nearly full heap. */
  long triggerWithoutClock(long goal) {
    return cycles < WARM_UP_CYCLES
        ? (long) (goal * WARM_UP_SHARE * (cycles + 1))
        : goal - (long) (goal * LEAST_FREE);
  }

  synchronized void cycleStarted(long now, long allocatedBytes) {
    cycleStart = now;
    allocatedAtCycle = allocatedBytes;
  }

  synchronized void cycleEnded(long end, long used) {
    double error = end - cycleStart - cycleNanos;
    double weight = cycles == 0 ? 1 : NEWEST_CYCLE_WEIGHT;
    cycleVariance = (1 - weight) * (cycleVariance + weight * error * error);
    cycleNanos += weight * error;
    cycleEnd = end;
    usedAfterCycle = used;
    cycles = Math.min(WARM_UP_CYCLES, cycles + 1);
  }

  /** Whether a cycle that waited for the next tick could end too late. */
  private boolean wouldRunOut(long free, long goal) {
    return allocatedAtTick - allocatedAtCycle >= goal * LEAST_NEW
        && free <= rate.worst(ONE_IN_1000) * (worstCycleNanos() + tickNanos(goal));
  }

  /** The proactive rule, which keeps a roomy heap small. */
  private boolean isCheap(long now, long used, long goal) {
    long rested = now - cycleEnd;
    return (used >= usedAfterCycle + goal * PROACTIVE_GROWTH || rested >= PROACTIVE_NANOS)
        && rested >= CYCLE_TIMES_BETWEEN_PROACTIVE * worstCycleNanos();
  }

  private double worstCycleNanos() {
    return cycleNanos + ONE_IN_1000 * Math.sqrt(cycleVariance);
  }

  /** What relocation needs to copy into: a span for each worker, and some that all share. */
  private long headroom(long goal) {
    return (long) workers * Span.BYTES + Math.min(MOST_SHARED_HEADROOM, goal / 32);
  }

  private static long tickNanos(long goal) {
    return Math.max(
        SHORTEST_TICK_NANOS, TICK_NANOS * Math.min(goal, FULL_TICK_BYTES) / FULL_TICK_BYTES);
  }
}
