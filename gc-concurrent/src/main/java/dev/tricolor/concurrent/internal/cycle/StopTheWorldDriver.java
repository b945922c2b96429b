package dev.tricolor.concurrent.internal.cycle;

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
      mutator.startCycle(this);
    }
  }

  @Override
  public void start(long seen, boolean forced) {
    if (cycle.pauseCollect(seen, forced, NOTHING)) {
      cycle.releaseSpareSpans();
    }
  }
}
