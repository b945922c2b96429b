package dev.tricolor.stress;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * A state for two actors, who meet before they race on it. The races last some tens of nanoseconds,
 * and actors left to themselves soon drift further apart than that.
 */
public abstract class Race {
  public static final int ACTORS = 2;

  // Longer than the shortest park, so that an actor is still spinning when the other wakes.
  private static final long SPIN_NANOS = 200_000;

  private final AtomicInteger arrived = new AtomicInteger();

  /**
   * Waits for the other actor. On a busy machine two threads that only spin can take turns for
   * seconds without ever running together, so one that has waited long gives up its core.
   */
  protected final void meet() {
    long deadline = System.nanoTime() + SPIN_NANOS;
    arrived.incrementAndGet();
    while (arrived.get() < ACTORS) {
      if (System.nanoTime() - deadline > 0) {
        LockSupport.parkNanos(1);
        deadline = System.nanoTime() + SPIN_NANOS;
      }
    }
  }
}
