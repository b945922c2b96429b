package dev.tricolor.concurrent.internal.thread;

/** How a heap's threads start and wait. A stress test swaps it to add delays or to take turns. */
public interface Scheduler {
  /** The operating system decides. */
  Scheduler SYSTEM = new Scheduler() {};

  /** Some tens of microseconds: longer than a pause, and far shorter than a time slice. */
  int SPIN_ROUNDS = 500;

  /** Places in the collector where another thread's step would matter. No lock is held there. */
  enum Point {
    /** A marker has blackened a batch, and has yet to read its fields. */
    BEFORE_SCAN,
    /** A marker holds objects that no other thread can see. */
    AFTER_SCAN,
    /** A copier has read an object's header, and has yet to claim it. */
    BEFORE_CLAIM,
    /** A copier has made a copy, and rivals are waiting for its address. */
    BEFORE_PUBLISH,
    BEFORE_STACK_SCAN,
    BEFORE_FLUSH_ROUND,
    BEFORE_LAST_PAUSE,
    BEFORE_WEAK_CLEARING,
    BEFORE_SWEEP
  }

  /** Starts a daemon thread. */
  default Thread start(String name, Runnable body) {
    return Thread.ofPlatform().daemon().name(name).start(body);
  }

  /** One round of a wait. Returns false when the waiter should park instead. */
  default boolean spin(int round) {
    Thread.onSpinWait();
    return round < SPIN_ROUNDS;
  }

  default void reach(Point point) {}
}
