package dev.tricolor.concurrent.internal.thread;

import java.util.function.BooleanSupplier;

/**
 * Lets threads wait for a condition: they spin briefly and then park, since there may be more
 * threads than cores. Whoever makes the condition true does so with a volatile write, then signals.
 */
public final class Signal {
  private final Threads threads;

  // A waiter sets this and then tests its condition; a signaller does the reverse. Both accesses
  // are volatile, so at least one of them sees the other.
  private volatile boolean hasSleepers;

  public Signal(Threads threads) {
    this.threads = threads;
  }

  /**
   * Returns as soon as {@code ready} does, so it may take what it waits for.
   *
   * @throws HeapStoppedException if the heap stops first
   */
  public void await(BooleanSupplier ready) {
    for (int round = 0; !ready.getAsBoolean(); round++) {
      threads.checkRunning();
      if (!threads.scheduler().spin(round)) {
        sleepUntil(ready);
        return;
      }
    }
  }

  /** Costs one read when nobody sleeps. */
  public void signal() {
    if (hasSleepers) {
      wakeAll();
    }
  }

  private synchronized void wakeAll() {
    hasSleepers = false;
    notifyAll();
  }

  private synchronized void sleepUntil(BooleanSupplier ready) {
    boolean interrupted = false;
    threads.beginSleep(this);
    try {
      for (hasSleepers = true; !ready.getAsBoolean(); hasSleepers = true) {
        threads.checkRunning();
        try {
          wait();
        } catch (InterruptedException interrupt) {
          interrupted = true;
        }
      }
    } finally {
      threads.endSleep(this);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
