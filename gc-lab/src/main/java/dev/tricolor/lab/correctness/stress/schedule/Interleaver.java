package dev.tricolor.lab.correctness.stress.schedule;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.lab.door.LabHeap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides how a heap's threads get ahead of each other. By default the operating system does. */
public interface Interleaver extends HeapListener {
  long SHORTEST_POLL_NANOS = 20_000;
  long LONGEST_POLL_NANOS = 1_000_000;

  Interleaver NONE = new Interleaver() {};

  default Thread start(String name, Runnable body) {
    return Thread.ofPlatform().daemon().name(name).start(body);
  }

  /** Gives the calling thread the name that a script knows it by. */
  default void identify(String name) {}

  /** Lets the threads go. The caller takes no part, and is unparked when the heap stops. */
  default void begin(LabHeap heap) {}

  /** The heap has stopped. From here on nothing holds a thread back. */
  default void end() {}

  /** No thread is held back for a race's sake until this is on. */
  default void setActive(boolean active) {}

  /** A cycle is due. No one tempo finds every race, so each cycle has its own. */
  default void newRound() {}

  /** Before a mutator's operation or, with no mutator, one of the thread that drives cycles. */
  default void before(@Nullable Mutator mutator, Object operation) {}

  /** One of the many small steps of a thread. It has no fence, which would hide bugs. */
  default void step() {}

  /** A step in mid-store, where one step of a rival's would race with it. */
  default void stepBefore(BooleanSupplier rivalHasStepped) {}

  /** Before a part of a cycle that comes once or a few times. */
  default void beforePhase(String name) {}

  /** How often the collector has come to a phase so far, if that is known. */
  default long phases() {
    return 0;
  }

  /** Waits without holding up the collector. Nothing need signal the condition. */
  default void await(LabHeap heap, @Nullable Mutator mutator, BooleanSupplier condition) {
    if (mutator != null) {
      mutator.blocking(() -> await(heap, null, condition));
      return;
    }
    for (long nanos = SHORTEST_POLL_NANOS; !condition.getAsBoolean(); nanos += nanos / 4) {
      heap.checkRunning();
      nanos = Math.min(nanos, LONGEST_POLL_NANOS);
      LockSupport.parkNanos(nanos);
    }
  }
}
