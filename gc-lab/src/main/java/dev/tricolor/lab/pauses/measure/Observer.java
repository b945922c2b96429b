package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.lab.door.Effort;
import org.HdrHistogram.Histogram;

/**
 * Hears the measured part of a run, on the recording thread alone. Times, cycle numbers and running
 * totals count from the end of the warm-up.
 */
public interface Observer extends HeapListener {
  /** What the pause or delay in the next call was spent on. It is reused after that call. */
  default void onEffort(Effort effort) {}

  /**
   * About a second has passed, or the run has ended.
   *
   * @param latencies of the operations that ended in that time. It is reused after the call.
   */
  default void onInterval(long start, long end, Histogram latencies) {}

  /** Once, at the end: every operation's latency, with its wait behind earlier ones. */
  default void onMetered(Histogram latencies) {}

  /** The last call. It has the bytes handed out in each span, in address order. */
  default void onEnd(long nanos, int[] spanOccupancy) {}
}
