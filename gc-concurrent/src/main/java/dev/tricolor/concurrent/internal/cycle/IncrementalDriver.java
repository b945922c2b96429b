package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.mutator.MutatorState;

/**
 * Has no thread. A cycle starts when the heap reaches its goal, and each quantum of allocation then
 * pays for one step of marking, with every mutator stopped as under an interpreter's lock.
 */
public final class IncrementalDriver implements Driver {
  private final Cycle cycle;
  private final Parts parts;
  private final long quantumBytes;
  private final int stepMultiplier;

  public IncrementalDriver(Cycle cycle, Parts parts, long quantumBytes, int stepMultiplier) {
    this.cycle = cycle;
    this.parts = parts;
    this.quantumBytes = quantumBytes;
    this.stepMultiplier = stepMultiplier;
  }

  @Override
  public long quantumBytes() {
    return quantumBytes;
  }

  @Override
  public void charge(Participant mutator, long bytes) {
    switch (cycle.phase()) {
      case IDLE -> startIfDue(mutator);
      case MARKING -> step(mutator.state(), bytes * stepMultiplier / 100);
      case SWEEPING -> mutator.awaitOverdueSweep();
    }
  }

  @Override
  public void start(long seen, boolean forced) {
    cycle.pauseStartMarking(seen, forced);
  }

  @Override
  public void finish(Participant mutator, long number) {
    while (cycle.phase() == Cycle.Phase.MARKING && cycle.started() == number) {
      cycle.pauseStep(Long.MAX_VALUE);
    }
    mutator.awaitCycle(number);
  }

  private void startIfDue(Participant mutator) {
    if (cycle.ledger().heapBytes() >= parts.pacer().goal()) {
      mutator.startCycle(this);
    } else if (parts.space().pool().hasSpare()) {
      long start = parts.events().now();
      parts.space().pool().releaseSome();
      parts.events().delayed(mutator.state().id(), DelayCause.SWEEP, start);
    }
  }

  private void step(MutatorState mutator, long budget) {
    long start = mutator.block();
    cycle.pauseStep(budget);
    mutator.unblock(DelayCause.STEP, start);
  }
}
