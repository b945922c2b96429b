package dev.tricolor.concurrent.internal.thread;

/**
 * For how much of a delay its thread was asleep or waiting for a core.
 *
 * <p>Asking the system takes a microsecond, so a short delay is taken to have had a core, and a
 * recent answer serves for the start of the next. It is never asked during a delay or a pause:
 * Linux takes the chance to end a spent time slice, which would then be blamed on the collector.
 */
final class OffCoreTime {
  private static final long SHORTEST_MEASURED_NANOS = 50_000;
  private static final long ANSWER_KEEPS_NANOS = 200_000;

  private long thread;
  private long askedAt;
  private long cpuThen;

  /** Before a delay starts. */
  void refresh(Clock clock) {
    if (clock.now() - askedAt > ANSWER_KEEPS_NANOS || thread != Thread.currentThread().threadId()) {
      ask(clock);
    }
  }

  /**
   * After it has ended. Without a {@link #refresh}, earlier waits count too. It is 0 if the system
   * will not say, as of a virtual thread.
   */
  long within(long nanos, Clock clock) {
    if (nanos < SHORTEST_MEASURED_NANOS) {
      return 0;
    }
    boolean isSameThread = thread == Thread.currentThread().threadId();
    long elapsed = clock.now() - askedAt;
    long cpuBefore = cpuThen;
    ask(clock);
    if (cpuThen < 0) {
      return 0;
    }
    return isSameThread ? Math.clamp(elapsed - (cpuThen - cpuBefore), 0, nanos) : nanos;
  }

  private void ask(Clock clock) {
    thread = Thread.currentThread().threadId();
    cpuThen = CpuTime.ofCurrentThread();
    askedAt = clock.now();
  }
}
