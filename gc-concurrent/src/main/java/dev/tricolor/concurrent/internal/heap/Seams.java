package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.mark.Termination;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Sweeper;

/** Where the laboratory swaps in delays and faulty parts. Each is asked once, at wiring. */
public interface Seams {
  Seams NONE = new Seams() {};

  default Scheduler scheduler() {
    return Scheduler.SYSTEM;
  }

  /** May wrap one of a mutator's two accesses. The mutator is still being constructed. */
  default Access access(Access standard, boolean marking, MutatorState owner, Space space) {
    return standard;
  }

  default Termination termination() {
    return new Termination();
  }

  default Sweeper sweeper(Space space, boolean poisons) {
    return new Sweeper(space, poisons);
  }

  /** A smaller batch gives other threads more places to get in. */
  default int batchSize() {
    return Marker.BATCH;
  }
}
