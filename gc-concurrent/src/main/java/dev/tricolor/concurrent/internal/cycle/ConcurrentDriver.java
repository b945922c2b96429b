package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.mark.Markers;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Marks in the background. The mutator that crosses the trigger runs the first pause itself, so no
 * thread has to wake up before the barrier is on. The first marker's thread does the rest.
 */
public final class ConcurrentDriver implements Driver {
  private static final long QUANTUM_BYTES = 8 << 10;

  /** The least that an assist scans, so that it is worth its set-up. */
  private static final long MIN_ASSIST_BYTES = 8 << 10;

  private final Cycle cycle;
  private final Ledger ledger;
  private final Pacer pacer;
  private final Markers markers;
  private final Events events;
  private final Threads threads;
  private final Signal handOver;
  private final AtomicBoolean handedOver = new AtomicBoolean();
  private final BooleanSupplier takeOver = () -> handedOver.get() && handedOver.getAndSet(false);
  private final BooleanSupplier isBetweenSweeps;
  private final BooleanSupplier canAssistOrGoOn;

  public ConcurrentDriver(Cycle cycle, Parts parts) {
    this.cycle = cycle;
    this.ledger = cycle.ledger();
    this.pacer = parts.pacer();
    this.markers = parts.markers();
    this.events = parts.events();
    this.threads = parts.threads();
    this.handOver = new Signal(threads);
    this.isBetweenSweeps = () -> cycle.phase() != Cycle.Phase.SWEEPING;
    this.canAssistOrGoOn = () -> markers.hasWork() || !isAtLimit();
  }

  public void startThread() {
    threads.start("marker-0", this::driveCycles);
  }

  private void driveCycles() {
    while (true) {
      handOver.await(takeOver);
      cycle.concurrentScanRoots();
      do {
        cycle.concurrentMark();
      } while (!cycle.pauseEndMarking());
      concurrentSweep();
      cycle.releaseSpareSpans();
    }
  }

  private void concurrentSweep() {
    long start = events.now();
    cycle.sweepAll();
    events.swept(start);
    cycle.ended().await(isBetweenSweeps);
  }

  @Override
  public long quantumBytes() {
    return QUANTUM_BYTES;
  }

  @Override
  public void charge(Participant mutator, long bytes) {
    switch (cycle.phase()) {
      case IDLE -> startIfDue(mutator);
      case MARKING -> assist(mutator);
      case SWEEPING -> mutator.awaitOverdueSweep();
    }
  }

  @Override
  public void start(long seen, boolean forced) {
    if (cycle.pauseStartMarking(seen, forced)) {
      handedOver.set(true);
      handOver.signal();
    }
  }

  private void startIfDue(Participant mutator) {
    if (ledger.heapBytes() >= pacer.trigger()) {
      mutator.startCycle(this);
    }
  }

  /** Marks until marking is back on schedule. With nothing to mark, it waits only at the limit. */
  private void assist(Participant mutator) {
    MutatorState state = mutator.state();
    while (debt() > 0) {
      if (markers.hasWork()) {
        markUntilAskedToStop(mutator);
        state.poll();
      } else if (isAtLimit()) {
        long start = state.block();
        markers.changed().await(canAssistOrGoOn);
        state.unblock(DelayCause.ASSIST, start);
      } else {
        return;
      }
    }
  }

  private void markUntilAskedToStop(Participant mutator) {
    long start = events.now();
    boolean found = true;
    for (long debt = debt(); found && debt > 0 && !mutator.state().isAskedToStop(); debt = debt()) {
      found = markers.assist(mutator.assistant(), Math.max(debt, MIN_ASSIST_BYTES));
    }
    markers
        .tally()
        .assistNanos
        .addAndGet(events.delayed(mutator.state().id(), DelayCause.ASSIST, start));
  }

  private long debt() {
    return cycle.phase() == Cycle.Phase.MARKING
        ? pacer.debt(ledger.heapBytes(), markers.tally().scanned.get())
        : 0;
  }

  private boolean isAtLimit() {
    return cycle.phase() == Cycle.Phase.MARKING && ledger.heapBytes() >= pacer.limit();
  }
}
