package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.lab.correctness.fault.Replacement;
import dev.tricolor.lab.correctness.fault.Site;
import java.util.function.LongSupplier;

/** What {@code stress} swaps into a heap: the delays, the journal, and perhaps a fault. */
record StressSeams(Delays scheduler, Journal journal, LongSupplier cycle, Replacement fault)
    implements Seams {

  @Override
  public Access access(Access standard, boolean marking, MutatorState owner, Space space) {
    var site = new Site(marking, owner, space);
    Access access = fault.access(standard, site);
    return new WatchedAccess(site, access, scheduler, journal, cycle);
  }

  @Override
  public <T> T part(Class<T> kind, T standard) {
    return fault.part(kind, standard);
  }

  @Override
  public int batchSize() {
    return 1;
  }
}
