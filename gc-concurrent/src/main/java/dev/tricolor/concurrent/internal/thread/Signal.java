package dev.tricolor.concurrent.internal.thread;

import dev.tricolor.concurrent.HeapStoppedException;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/**
 * Lets threads wait for a condition: they spin briefly and then park, since there may be more
 * threads than cores. Whoever makes the condition true does so with a volatile write, then signals.
 */
public final class Signal {
  private static final int PATIENCE = 32;

  private final Threads threads;

  // A waiter sets this and then tests its condition; a signaller does the reverse. Both accesses
  // are volatile, so at least one of them sees the other.
  private volatile boolean hasSleepers;

  private interface Check<C> {
    boolean holds(C condition, long argument);
  }

  public Signal(Threads threads) {
    this.threads = threads;
  }

  /**
   * Returns as soon as {@code ready} does, so it may take what it waits for.
   *
   * @throws HeapStoppedException if the heap stops first
   */
  public void await(BooleanSupplier ready) {
    await(Signal::holds, ready, 0, /* isPatient= */ false);
  }

  /**
   * For a wait that holds a mutator up: it spins for longer while there is a core for it. A thread
   * that parks may be woken on its waker's core, and wait there for a whole time slice.
   */
  public void awaitPatiently(BooleanSupplier ready) {
    await(Signal::holds, ready, 0, /* isPatient= */ true);
  }

  /** For a condition with an argument, which a lambda could capture only by allocating. */
  public void await(LongPredicate ready, long argument) {
    await(LongPredicate::test, ready, argument, /* isPatient= */ false);
  }

  private <C> void await(Check<C> check, C condition, long argument, boolean isPatient) {
    for (int round = 0; !check.holds(condition, argument); round++) {
      threads.checkRunning();
      Scheduler scheduler = threads.scheduler();
      if (scheduler.takesTurns() && scheduler.awaitTurn(() -> check.holds(condition, argument))) {
        return;
      }
      if (!scheduler.spin(isPatient && threads.haveCores() ? round / PATIENCE : round)) {
        sleepUntil(check, condition, argument);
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

  private synchronized <C> void sleepUntil(Check<C> check, C condition, long argument) {
    boolean interrupted = false;
    threads.beginSleep(this);
    try {
      for (hasSleepers = true; !check.holds(condition, argument); hasSleepers = true) {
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

  private static boolean holds(BooleanSupplier condition, long unusedArgument) {
    return condition.getAsBoolean();
  }
}
