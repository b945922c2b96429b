package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Probes;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.internal.space.Space;

/** Where the laboratory swaps in delays and faulty parts. Each is asked once, at wiring. */
public interface Seams extends Probes {
  Seams NONE = new Seams() {};

  /** For a heap that is studied between its cycles, whose marks and timings another would upset. */
  Seams NEVER_IDLE =
      new Seams() {
        @Override
        public boolean collectsWhenIdle() {
          return false;
        }
      };

  /** Any other scheduler decides the order of steps itself, and a timer would upset that. */
  default boolean collectsWhenIdle() {
    return scheduler().equals(Scheduler.SYSTEM);
  }

  default int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  default Scheduler scheduler() {
    return Scheduler.SYSTEM;
  }

  /** May wrap one of a mutator's two accesses. The mutator is still being constructed. */
  default Access access(Access standard, boolean marking, MutatorState owner, Space space) {
    return standard;
  }

  /** May replace any part that a collector offers here. */
  default <T> T part(Class<T> kind, T standard) {
    return standard;
  }
}
