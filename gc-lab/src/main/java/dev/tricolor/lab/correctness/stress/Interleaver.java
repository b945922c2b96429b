package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.internal.thread.Scheduler;

/** How a thread that is to be delayed lets the others get ahead. */
sealed interface Interleaver extends Scheduler permits ParallelInterleaver, SeededInterleaver {
  /** Holds the calling thread back. A length of 1 is about one step of another thread's. */
  void holdBack(int length);

  /** Lets the threads go. Only the thread that built the heap calls this. */
  default void begin() {}

  /** From here on nothing holds a thread back, so that the heap can close. */
  default void end() {}
}
