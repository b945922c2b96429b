package dev.tricolor.concurrent.event;

/**
 * Hears what a heap does, on the thread that did it, so it must be quick and thread-safe. Times are
 * nanoseconds since the heap opened, on a clock that stands still while the verifier runs.
 */
public interface HeapListener {
  /**
   * The world was stopped, counted from the request to the release.
   *
   * @param safepointNanos the part spent waiting for mutators to stop
   * @param slowestMutator the one that stopped last, or -1 if none had to be waited for
   */
  default void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {}

  /**
   * A pause as the program felt it: from the request until every mutator that was waiting ran
   * again, or until the next pause. There is one for each pause, in order, but perhaps after its
   * cycle's report.
   */
  default void onStopped(long cycle, long start, long nanos) {}

  /** A mutator was kept from its own work. One mutator's delays never overlap. */
  default void onDelay(int mutator, DelayCause cause, long start, long nanos) {}

  /**
   * A marker marked without a break. Its number is below {@code HeapConfig.MAX_MARKERS}, and may
   * pass the configured markers where it marks on an idle core.
   */
  default void onMarking(int marker, long start, long nanos, long steals) {}

  /** The first marker's thread swept. */
  default void onBackgroundSweep(long start, long nanos) {}

  /** A cycle has finished sweeping. Cycles are reported in order. */
  default void onCycle(CycleReport cycle) {}
}
