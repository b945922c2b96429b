package dev.tricolor.concurrent;

import java.util.SplittableRandom;

/** A program for mutators to run. One instance serves them all. */
public interface Workload {
  /** Builds what the workers share, and leaves it in globals. It is not timed. */
  default void setUp(Mutator mutator, int workers, long seed) {}

  /**
   * Runs on each mutator, starting with an empty stack, and returns a checksum. It runs again after
   * the warm-up, and again whenever it returns with time left.
   */
  long run(Mutator mutator, Worker worker);

  /** Whether {@link #run} returns by itself, before {@link Worker#next} says so. */
  default boolean hasEnd() {
    return false;
  }

  /** One mutator's place in a run. */
  interface Worker {
    /** Counts from 0. */
    int index();

    /** Seeded from the run's seed and the index. */
    SplittableRandom random();

    /** Call before each operation. It counts one, or returns false when the time is up. */
    boolean next();
  }
}
