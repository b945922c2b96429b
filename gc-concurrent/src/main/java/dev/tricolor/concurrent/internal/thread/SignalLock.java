package dev.tricolor.concurrent.internal.thread;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** A lock that is waited for as a {@link Signal} is, so that the wait ends when the heap stops. */
public final class SignalLock {
  private final AtomicBoolean locked = new AtomicBoolean();
  private final BooleanSupplier tryLock = this::tryLock;
  private final Signal unlocked;

  public SignalLock(Threads threads) {
    this.unlocked = new Signal(threads);
  }

  public boolean tryLock() {
    return !locked.get() && locked.compareAndSet(false, true);
  }

  public void lock() {
    unlocked.await(tryLock);
  }

  public void unlock() {
    locked.set(false);
    unlocked.signal();
  }
}
