package dev.tricolor.concurrent;

import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import java.util.Optional;

/**
 * An off-heap arena with a collector of its own.
 *
 * <p>A violation, or an exception in a listener or in one of the heap's threads, stops the heap:
 * from then on every operation throws {@link HeapStoppedException}, and {@link #failure} tells why.
 */
public interface Heap extends AutoCloseable {
  /** The most mutators that can be attached at once. */
  int MAX_MUTATORS = 1024;

  static Heap open(HeapConfig config) {
    return new CollectedHeap(config, Seams.NONE);
  }

  /**
   * A new mutator with an empty stack, for one thread at a time. The collector waits for it at each
   * pause, so a thread that turns to other work calls {@link Mutator#blocking} or closes it. For
   * the same reason, no thread runs two at once.
   */
  Mutator attach();

  /** What stopped the heap, unless it is running or was simply closed. */
  Optional<Throwable> failure();

  /**
   * Stops the heap, waits for the threads that it started, and gives back its memory: at once, or
   * when the last mutator closes if one may be inside an operation. Those threads, which listeners
   * may run on, cannot call it.
   */
  @Override
  void close();
}
