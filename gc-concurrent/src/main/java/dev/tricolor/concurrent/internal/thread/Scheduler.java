package dev.tricolor.concurrent.internal.thread;

import java.util.function.BooleanSupplier;

/** How a heap's threads start and wait. A stress test swaps it to add delays or to take turns. */
public interface Scheduler {
  /** The operating system decides. */
  Scheduler SYSTEM = new Scheduler() {};

  /** Some tens of microseconds: longer than a pause, and far shorter than a time slice. */
  int SPIN_ROUNDS = 500;

  /** How much the collector does between two points. */
  enum Grain {
    PHASE,
    OBJECT,
    /** As often as that, at a moment when a mutator's next step could race with this thread's. */
    WINDOW,
    /** A few instructions of a lock-free protocol. */
    INSTRUCTION
  }

  /** Places in the collector where another thread's step would matter. */
  enum Point {
    /** A marker has blackened a batch, and has yet to read its fields. */
    BEFORE_SCAN(Grain.OBJECT),
    /** A marker holds objects that no other thread can see. */
    AFTER_SCAN(Grain.OBJECT),
    /** A copier has read an object's header, and has yet to claim it. */
    BEFORE_CLAIM(Grain.OBJECT),
    /** A copier has made a copy, and rivals are waiting for its address. */
    BEFORE_PUBLISH(Grain.OBJECT),
    /** A marker has seen work, and does not yet count as active. */
    BEFORE_WORK(Grain.OBJECT),
    /** No marker was active, and the deques have yet to be looked at. */
    IN_TERMINATION(Grain.INSTRUCTION),
    /** An owner or a thief has read a deque's ends, and has yet to move one. */
    IN_DEQUE(Grain.INSTRUCTION),
    BEFORE_STACK_SCAN(Grain.PHASE),
    BEFORE_FLUSH_ROUND(Grain.PHASE),
    BEFORE_LAST_PAUSE(Grain.PHASE),
    BEFORE_WEAK_CLEARING(Grain.PHASE),
    BEFORE_SWEEP(Grain.OBJECT),
    BEFORE_RELOCATION_PAUSE(Grain.PHASE),
    BEFORE_RELOCATION(Grain.PHASE),
    /** A thread has read a reference, and has yet to heal its field or to count it. */
    AFTER_READ(Grain.WINDOW),
    /** A thread has copied an object while mutators run, and has yet to enter the copy. */
    AFTER_COPY(Grain.WINDOW),
    /** A count has fallen to zero, and its object has yet to be freed. */
    BEFORE_FREE(Grain.WINDOW);

    public final Grain grain;

    Point(Grain grain) {
      this.grain = grain;
    }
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

  /** Whether one thread runs at a time. A wait is then handed to {@link #awaitTurn}. */
  default boolean takesTurns() {
    return false;
  }

  /** Lets others run until {@code ready} holds, on whichever thread. False if turns have ended. */
  default boolean awaitTurn(BooleanSupplier ready) {
    return false;
  }

  default void reach(Point point) {}
}
