package dev.tricolor.concurrent.internal.work;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Decides that no marker has work. A marker enters before it takes any, and leaves only once it has
 * scanned or published it all. So work is always either visible or covered by an entry.
 */
public class Termination {
  private static final long ACTIVE_MASK = 0xFFFF;
  private static final long ENTRY = ACTIVE_MASK + 1;

  // The markers that are active, under a count of all entries ever.
  private final AtomicLong state = new AtomicLong();

  public final void enter() {
    state.addAndGet(ENTRY + 1);
  }

  /** Returns true for the last one out. */
  public final boolean leave() {
    return (state.decrementAndGet() & ACTIVE_MASK) == 0;
  }

  /**
   * Whether there was a moment in this call with no work anywhere but in mutators' buffers. The
   * second read catches a marker that entered and took the last visible work while we looked.
   */
  public boolean isQuiescent(BooleanSupplier hasVisibleWork) {
    long before = state.get();
    return (before & ACTIVE_MASK) == 0 && !hasVisibleWork.getAsBoolean() && state.get() == before;
  }
}
