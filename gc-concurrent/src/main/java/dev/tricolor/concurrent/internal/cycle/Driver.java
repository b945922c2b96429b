package dev.tricolor.concurrent.internal.cycle;

/** Who marks, and when. This is where the collectors differ beyond barriers and stacks. */
public sealed interface Driver permits ConcurrentDriver, IncrementalDriver, StopTheWorldDriver {
  /** How much a mutator may allocate between two charges. */
  long quantumBytes();

  /** Makes a running mutator pay for what it has allocated. It may pass safepoints. */
  void charge(Participant mutator, long bytes);

  /** For a blocked mutator: starts the cycle after {@code seen}, unless another thread has. */
  void start(long seen, boolean forced);

  /** For a blocked mutator: returns when a cycle that has started is complete. */
  default void finish(Participant mutator, long number) {
    mutator.awaitCycle(number);
  }
}
