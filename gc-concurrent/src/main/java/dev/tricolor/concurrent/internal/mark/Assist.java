package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.cycle.Cycles;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.cycle.Ledger;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.work.Tracers;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One mutator's share of the marking. It owes only for what it has allocated itself. */
final class Assist {
  /** The least that an assist scans, so that it is worth its set-up. */
  private static final long MIN_BYTES = 8 << 10;

  private static final long LARGE_BYTES = 256 << 10;

  private final MutatorState mutator;
  private final Events events;
  private final Cycles cycles;
  private final Ledger ledger;
  private final Pacer pacer;
  private final Tracers<Marker> markers;
  private final AtomicLong assists;
  private final AtomicLong waits;
  private final BooleanSupplier canMarkOrGoOn;
  private @Nullable Marker marker;

  private long cycle;
  private long owed;
  private long deferred;
  private long paying;

  Assist(
      MutatorState mutator,
      Events events,
      Cycles cycles,
      Ledger ledger,
      Pacer pacer,
      Tracers<Marker> markers,
      AtomicLong assists,
      AtomicLong waits) {
    this.mutator = mutator;
    this.events = events;
    this.cycles = cycles;
    this.ledger = ledger;
    this.pacer = pacer;
    this.markers = markers;
    this.assists = assists;
    this.waits = waits;
    this.canMarkOrGoOn = () -> markers.hasWork() || !mustWait();
  }

  /** Marks until marking is back on schedule. */
  void payFor(long bytes) {
    if (cycles.phase() != Phase.TRACING) {
      return;
    }
    owed = (cycle == cycles.started() ? owed : 0) + pacer.mostOwedFor(bytes);
    cycle = cycles.started();
    paying = bytes;
    // What has piled up while there was nothing to mark is spread over the next payments.
    deferred = Math.max(0, owed - pacer.mostOwedFor(2 * bytes));
    while (debt() > 0) {
      if (markers.hasWork()) {
        assists.incrementAndGet();
        markUntilAskedToStop();
        mutator.poll();
      } else if (mustWait()) {
        waits.incrementAndGet();
        long start = mutator.block();
        markers.changed().await(canMarkOrGoOn);
        mutator.unblock(DelayCause.ASSIST, start);
      } else {
        return;
      }
    }
  }

  private void markUntilAskedToStop() {
    long start = events.now();
    if (marker == null) {
      marker = markers.newAssistant();
    }
    long scanned = 1;
    for (long debt = debt(); scanned > 0 && debt > 0 && !mutator.isRequested(); debt = debt()) {
      scanned = markers.assist(marker, Math.max(debt, MIN_BYTES));
      owed -= scanned;
    }
    ledger.tally().assistNanos.addAndGet(events.delayed(mutator.id(), DelayCause.ASSIST, start));
  }

  private long debt() {
    return isMarking()
        ? Math.min(
            isAtLimit() ? owed : owed - deferred,
            pacer.debt(ledger.heapBytes() + paying, ledger.tally().scanned.get()))
        : 0;
  }

  /**
   * A small debt can wait for the mutator's next payment. After a large object there may be none.
   */
  private boolean mustWait() {
    return debt() > 0 && (paying >= LARGE_BYTES || isAtLimit());
  }

  private boolean isAtLimit() {
    return ledger.heapBytes() + paying >= pacer.limit();
  }

  private boolean isMarking() {
    return cycles.phase() == Phase.TRACING && cycles.started() == cycle;
  }
}
