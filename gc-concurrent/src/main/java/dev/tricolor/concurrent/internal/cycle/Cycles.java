package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import java.util.concurrent.atomic.AtomicLong;

/** How many cycles there have been, and how far the latest has come. */
public final class Cycles {
  /** It changes under the world's lock, except when a cycle completes. */
  public enum Phase {
    TRACING,
    RECLAIMING,
    IDLE
  }

  private static final Phase[] PHASES = Phase.values();

  private final Signal changed;

  // The cycle number and the phase in one word, so that "complete" and "idle" are seen together.
  private final AtomicLong progress = new AtomicLong(Phase.IDLE.ordinal());

  Cycles(Threads threads) {
    changed = new Signal(threads);
  }

  public Phase phase() {
    return PHASES[(int) (progress.get() % PHASES.length)];
  }

  public long started() {
    return progress.get() / PHASES.length;
  }

  public long completed() {
    return (progress.get() - Phase.IDLE.ordinal()) / PHASES.length;
  }

  /** Signalled when reclaiming may begin, and when a cycle completes. */
  public Signal changed() {
    return changed;
  }

  void enterNextPhase() {
    progress.incrementAndGet();
  }
}
