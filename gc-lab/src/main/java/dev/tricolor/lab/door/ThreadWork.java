package dev.tricolor.lab.door;

import dev.tricolor.concurrent.internal.work.TracerCounters;

/**
 * What one marker or copier did.
 *
 * @param lastBusy when it last ran out of work, on the heap's clock
 */
public record ThreadWork(
    long scannedObjects,
    long stealsTried,
    long stealsWon,
    long overflows,
    int dequeHighWater,
    long busyNanos,
    long lastBusy) {

  /** Reads the counters, and resets them. */
  public static ThreadWork take(TracerCounters counters) {
    var work =
        new ThreadWork(
            counters.scannedObjects,
            counters.stealsTried,
            counters.stealsWon,
            counters.overflows,
            counters.dequeHighWater,
            counters.busyNanos,
            counters.lastBusy);
    counters.reset();
    return work;
  }
}
