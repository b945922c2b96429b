package dev.tricolor.concurrent.internal.thread;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;

/**
 * The agreement between one mutator and the collector on who may touch the mutator's stack.
 *
 * <p>It is one word, changed only atomically. The collector sets {@code HELD} and waits for {@code
 * BLOCKED}; the mutator leaves {@code BLOCKED} only while that is not set. So a mutator that wakes
 * just as it is counted as stopped either fails to wake, or is not counted.
 */
public class Safepoint {
  /** Bits that the mutator sets for itself, so that one test finds a request or a barrier. */
  protected static final int GUARD_LOADS = 8;

  protected static final int GUARD_STORES = 16;
  protected static final int GUARD_BIRTHS = 32;

  private static final int BLOCKED = 1;
  private static final int HELD = 2;
  private static final int ABORTED = 4;
  private static final int MUST_STOP = BLOCKED | HELD | ABORTED;
  private static final VarHandle STATE = Fields.handle(MethodHandles.lookup(), "state", int.class);

  private final Signal stopped;
  private final Signal released;
  private final BooleanSupplier isBlocked = this::isBlocked;
  private final BooleanSupplier tryLeaveBlocked = this::tryLeaveBlocked;
  private volatile int state = BLOCKED;

  /** The mutator starts out blocked. */
  public Safepoint(Threads threads) {
    stopped = new Signal(threads);
    released = new Signal(threads);
  }

  /** The mutator's poll. It is also true for a mutator that is blocked, and must not run. */
  public final boolean isRequested() {
    return needsSlowPath(0);
  }

  /** The poll, and the test of one guard. */
  protected final boolean needsSlowPath(int guard) {
    return (state & (MUST_STOP | guard)) != 0;
  }

  protected final void setGuards(int guards) {
    int change = (state & ~MUST_STOP) ^ guards;
    if (change != 0) {
      STATE.getAndBitwiseXor(this, change);
    }
  }

  /** Whether the collector is waiting for it. */
  public final boolean isAwaited() {
    return (state & (BLOCKED | HELD)) == HELD;
  }

  public final boolean isBlocked() {
    return (state & BLOCKED) != 0;
  }

  /** The mutator stops touching the heap, which publishes all that it wrote. */
  public final void enterBlocked() {
    if (((int) STATE.getAndBitwiseOr(this, BLOCKED) & HELD) != 0) {
      stopped.signal();
    }
  }

  public final boolean tryLeaveBlocked() {
    int seen = state;
    return (seen & MUST_STOP) == BLOCKED && STATE.compareAndSet(this, seen, seen & ~BLOCKED);
  }

  public final void leaveBlocked() {
    released.awaitPatiently(tryLeaveBlocked);
  }

  /** The collector asks the mutator to stop, or to stay stopped. */
  public final void hold() {
    STATE.getAndBitwiseOr(this, HELD);
  }

  public final void awaitBlocked() {
    stopped.awaitPatiently(isBlocked);
  }

  /** The collector lets go. A mutator that has parked also needs {@link #wake}. */
  public final void release() {
    STATE.getAndBitwiseAnd(this, ~HELD);
  }

  public final void wake() {
    released.signal();
  }

  /** The heap has stopped: every poll fails from now on. */
  public final void abort() {
    STATE.getAndBitwiseOr(this, ABORTED);
  }
}
