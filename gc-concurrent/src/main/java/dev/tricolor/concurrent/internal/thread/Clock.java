package dev.tricolor.concurrent.internal.thread;

/** The heap's time in nanoseconds. It stands still for the verifier, which no figure includes. */
public final class Clock {
  // The origin while the clock runs, and the complement of its reading while it is frozen. One
  // word, so that a thread that wakes during verification cannot see half of a change.
  private volatile long state;
  private final long opened = System.nanoTime();

  public long now() {
    long seen;
    long elapsed;
    do {
      seen = state;
      elapsed = System.nanoTime() - opened;
    } while (seen != state);
    return seen < 0 ? ~seen : elapsed - seen;
  }

  public void freeze() {
    state = ~now();
  }

  public void thaw() {
    long reading = ~state;
    state = System.nanoTime() - opened - reading;
  }

  /** All the time for which the clock has stood still. */
  public long frozenNanos() {
    long seen = state;
    return seen < 0 ? System.nanoTime() - opened - ~seen : seen;
  }
}
