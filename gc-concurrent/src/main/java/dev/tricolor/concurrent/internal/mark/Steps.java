package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.mutator.MutatorState;

/** One mutator's part in an incremental collector: what it allocates pays for steps of marking. */
public final class Steps {
  private final MutatorState mutator;
  private final Plan plan;

  private final long stepBytes;
  private final int stepMultiplier;
  private long unpaid;

  /**
   * Each {@code stepBytes} pay for one step, which scans {@code stepMultiplier} percent of that.
   */
  public Steps(MutatorState mutator, Plan plan, long stepBytes, int stepMultiplier) {
    this.mutator = mutator;
    this.plan = plan;

    this.stepBytes = stepBytes;
    this.stepMultiplier = stepMultiplier;
  }

  /** Between cycles it gives spare memory back instead, since no thread is there to. */
  public void payFor(long bytes) {
    unpaid = plan.cycles().phase() == Phase.TRACING ? unpaid + bytes : 0;
    // Mutators that each allocate less than a step would otherwise never mark.
    if (unpaid >= stepBytes || (unpaid > 0 && mutator.isLeaving())) {
      long start = mutator.blockForPause();
      plan.pauseStep(Math.max(1, unpaid * stepMultiplier / 100));
      mutator.unblock(DelayCause.STEP, start);
      unpaid = 0;
    } else {
      plan.releaseSomeMemory(mutator);
    }
  }
}
