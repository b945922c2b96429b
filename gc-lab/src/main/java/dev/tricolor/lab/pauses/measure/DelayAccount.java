package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.lab.door.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Where the time of a delay went, or of the average delay of a cause.
 *
 * @param start negative for an average
 * @param effort what the mutator did itself
 * @param pausedNanos for how much of it the world was stopped
 * @param pause the longest in it
 * @param cycle the last that began before it ended, if that was completed
 */
public record DelayAccount(
    DelayCause cause,
    long start,
    long nanos,
    Effort effort,
    long pausedNanos,
    @Nullable PauseAccount pause,
    @Nullable CycleReport cycle) {

  /** False if the cycle that it waited for was never completed, and this is an earlier one. */
  public boolean metCycle() {
    return cycle != null && cycle.times().end() >= start;
  }

  /** For how much of it what an assist waits for, or else the cycle, was under way, if known. */
  public long nanosInCycle() {
    if (cycle == null || start < 0 || !metCycle()) {
      return nanos;
    }
    long end = cause == DelayCause.ASSIST ? cycle.times().markEnd() : cycle.times().end();
    return Math.max(0, Math.min(end, start + nanos) - Math.max(cycle.times().start(), start));
  }

  DelayAccount with(CycleReport laterCycle) {
    return new DelayAccount(cause, start, nanos, effort, pausedNanos, pause, laterCycle);
  }

  DelayAccount with(PauseAccount longestPause, long morePausedNanos) {
    return new DelayAccount(
        cause, start, nanos, effort, pausedNanos + morePausedNanos, longestPause, cycle);
  }
}
