package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.internal.heap.Seams;
import dev.tricolor.concurrent.internal.mark.Termination;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Sweeper;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.correctness.fault.Site;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What {@code stress} swaps into a heap: the delays, the journal, and perhaps a fault. */
record StressSeams(Delays scheduler, Journal journal, LongSupplier cycle, @Nullable Fault fault)
    implements Seams {

  @Override
  public Access access(Access standard, boolean marking, MutatorState owner, Space space) {
    var site = new Site(marking, owner, space);
    Access access = fault == null ? standard : fault.access(standard, site);
    return new WatchedAccess(site, access, scheduler, journal, cycle);
  }

  @Override
  public Termination termination() {
    return fault == null ? Seams.super.termination() : fault.termination();
  }

  @Override
  public Sweeper sweeper(Space space, boolean poisons) {
    return fault == null ? Seams.super.sweeper(space, poisons) : fault.sweeper(space, poisons);
  }

  @Override
  public int batchSize() {
    return 1;
  }
}
