package dev.tricolor.concurrent.internal.thread;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * What a part tells a stress test about itself, at wiring. A part that uses this is varied and
 * reported without the test knowing of it.
 */
public interface Probes {
  /** The size to use: the shipped one, or a smaller power of two that makes a race likelier. */
  default int size(String name, int shipped, int least) {
    return shipped;
  }

  /**
   * Whether to take a way out that is safe at any time, and that real need would seldom ask for.
   */
  default boolean provokes(String name) {
    return false;
  }

  /**
   * Declares code that seldom runs, and how often it has. That is read once the heap has stopped.
   */
  default void rarePath(String name, LongSupplier runs) {}

  /** Likewise, for a part that has no such count of its own. */
  default AtomicLong rarePath(String name) {
    var runs = new AtomicLong();
    rarePath(name, runs::get);
    return runs;
  }
}
