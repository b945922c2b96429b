package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.event.DelayCause;

/** Collects in one pause, on the thread of the mutator that ran out of room. */
public final class StopTheWorldDriver implements Driver {
  private static final long QUANTUM_BYTES = 8 << 10;
  private static final Runnable NOTHING = () -> {};

  private final Cycle cycle;
  private final Pacer pacer;
  private final boolean waitsUntilFull;

  /** With {@code waitsUntilFull}, only a failed allocation collects, and not the heap goal. */
  public StopTheWorldDriver(Cycle cycle, Pacer pacer, boolean waitsUntilFull) {
    this.cycle = cycle;
    this.pacer = pacer;
    this.waitsUntilFull = waitsUntilFull;
  }

  @Override
  public long quantumBytes() {
    return QUANTUM_BYTES;
  }

  @Override
  public void charge(Participant mutator, long bytes) {
    if (!waitsUntilFull
        && cycle.phase() == Cycle.Phase.IDLE
        && cycle.ledger().heapBytes() >= pacer.goal()) {
      long seen = cycle.started();
      long start = mutator.state().block();
      if (cycle.pauseCollect(seen, false, NOTHING)) {
        cycle.releaseSpareSpans();
      }
      mutator.state().unblock(DelayCause.PAUSE, start);
    }
  }

  @Override
  public void start(long seen) {
    cycle.pauseCollect(seen, true, NOTHING);
  }

  @Override
  public void finish(Participant mutator, long number) {
    mutator.awaitCycle(number);
  }
}
