package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.cycle.Cycles;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.cycle.Ledger;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.concurrent.internal.work.Tracers;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One mutator's share of the marking. It owes for what it has allocated itself. What the markers
 * have scanned pays first, and it scans the rest.
 */
final class Assist {
  /** The least that an assist scans, so that it is worth its set-up. */
  private static final long MIN_BYTES = 64 << 10;

  private final MutatorState mutator;
  private final Events events;
  private final Cycles cycles;
  private final Ledger ledger;
  private final TraceTally tally;
  private final Pacer pacer;
  private final Tracers<Marker> markers;
  private final AtomicLong assists;
  private final AtomicLong waits;
  private final BooleanSupplier canMarkOrGoOn;
  private @Nullable Marker marker;
  private long cycle;

  // In bytes to scan. It is negative after an assist that did more than was due.
  private double owed;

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
    this.tally = ledger.tally();
    this.pacer = pacer;
    this.markers = markers;
    this.assists = assists;
    this.waits = waits;
    this.canMarkOrGoOn = () -> markers.hasWork() || debt() < MIN_BYTES;
  }

  /** Marks until these bytes are paid for. */
  void payFor(long bytes) {
    if (cycles.phase() != Phase.TRACING) {
      return;
    }
    owed = cycle == cycles.started() ? owed : 0;
    owed += bytes * pacer.workPerByte(ledger.heapBytes() + bytes, tally.scanned.get());
    cycle = cycles.started();
    for (long debt; (debt = debt()) > 0; ) {
      if (markers.hasWork()) {
        assists.incrementAndGet();
        markUntilAskedToStop();
        mutator.poll();
      } else if (debt >= MIN_BYTES) {
        waits.incrementAndGet();
        long start = mutator.blockForDelay();
        markers.awaitProgress(canMarkOrGoOn);
        mutator.unblock(DelayCause.ASSIST, start);
      } else {
        // With nothing to mark, so small a debt can wait for the next payment.
        return;
      }
    }
  }

  private void markUntilAskedToStop() {
    long start = events.beginDelay(mutator.id());
    if (marker == null) {
      marker = markers.newAssistant();
    }
    long objectsBefore = marker.counters().scannedObjects;
    long all = 0;
    long scanned = 1;
    while (scanned > 0 && debt() > 0 && !mutator.isRequested()) {
      scanned = markers.assist(marker, MIN_BYTES);
      owed -= scanned;
      all += scanned;
    }
    long objects = marker.counters().scannedObjects - objectsBefore;
    events.work().addToDelay(mutator.id(), Work.OBJECTS, objects);
    events.work().addToDelay(mutator.id(), Work.SCANNED_BYTES, all);
    tally.assistNanos.addAndGet(events.delayed(mutator.id(), DelayCause.ASSIST, start));
  }

  /** What is left to scan, once this has taken what it can of the markers' credit. */
  private long debt() {
    if (cycles.phase() != Phase.TRACING || cycles.started() != cycle) {
      return 0;
    }
    if (owed >= 1) {
      owed -= tally.takeCredit((long) owed);
    }
    return (long) owed;
  }
}
