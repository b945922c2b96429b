package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.internal.space.Span;
import java.util.concurrent.locks.LockSupport;

/**
 * Gives an idle heap's memory back. Only allocation triggers a collector, so without this a program
 * that falls quiet after a burst would keep that burst's garbage for ever.
 */
final class IdleCollection {
  private static final long GLANCE_NANOS = 500_000_000;
  private static final int QUIET_GLANCES = 4;

  /** A smaller heap is not worth a cycle that the collector's namesake would not have run. */
  private static final long LEAST_BYTES = 32 << 20;

  private final World world;
  private final Plan plan;
  private boolean wasActive;
  private int quietGlances;

  IdleCollection(World world, Plan plan) {
    this.world = world;
    this.plan = plan;
  }

  void run() {
    while (world.threads().isRunning()) {
      LockSupport.parkNanos(GLANCE_NANOS);
      glance();
    }
  }

  /** Collects once for each spell in which no mutator runs. */
  void glance() {
    boolean isActive = world.takeActivity();
    wasActive |= isActive;
    quietGlances = isActive ? 0 : quietGlances + 1;
    if (wasActive && quietGlances >= QUIET_GLANCES) {
      wasActive = false;
      if ((plan.space().usedSpans() + plan.space().emptySpans()) * Span.BYTES >= LEAST_BYTES) {
        plan.collectAfter(plan.cycles().started(), Cause.IDLE);
      }
    }
  }
}
