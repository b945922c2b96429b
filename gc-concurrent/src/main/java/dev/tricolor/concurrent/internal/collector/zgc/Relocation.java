package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.copy.CopySlots;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.work.Chores;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Empties the chosen spans while mutators run. Workers take one span each. A mutator that loads a
 * reference into one does not wait for them, but moves that object itself.
 */
public class Relocation {
  protected final RelocationSet set;
  private final Space space;
  private final Copies copies;
  private final Chores chores;
  private final List<CopySlots> ofWorkers;
  private final SharedCopySlots ofMutators;
  private final Events events;
  private final Signal spanFreed;
  private final boolean poisons;
  private final Chores.Chore relocateSpan = this::relocateSpan;
  private final AtomicLong inPlaceSpans = new AtomicLong();
  private final AtomicLong unmovedBytes = new AtomicLong();
  private final AtomicLong waits = new AtomicLong();
  private boolean isLastResort;

  Relocation(
      Space space,
      RelocationSet set,
      Copies copies,
      Chores chores,
      SharedCopySlots ofMutators,
      List<CopySlots> ofWorkers,
      Events events,
      Signal spanFreed,
      boolean poisons) {
    this.space = space;
    this.set = set;
    this.copies = copies;
    this.chores = chores;
    this.ofMutators = ofMutators;
    this.ofWorkers = ofWorkers;
    this.events = events;
    this.spanFreed = spanFreed;
    this.poisons = poisons;
  }

  protected Relocation(Relocation original) {
    this(
        original.space,
        original.set,
        original.copies,
        original.chores,
        original.ofMutators,
        original.ofWorkers,
        original.events,
        original.spanFreed,
        original.poisons);
  }

  /** Before the pause that starts it. */
  final void begin(boolean lastResort) {
    isLastResort = lastResort;
    ofMutators.begin(lastResort);
    for (int i = 0; i < ofWorkers.size(); i++) {
      ofWorkers.get(i).begin(lastResort);
    }
  }

  /** In that pause: what a root must hold from now on. */
  final int relocateRoot(int object) {
    ForwardingTable table = set.tableOf(object);
    if (table == null) {
      return object;
    }
    if (!tryRelocate(0, table, object)) {
      compactInPlace(table);
    }
    return table.findAcquire(object);
  }

  /** As the first worker. */
  protected void relocateAll() {
    if (isLastResort) {
      // Each further worker would leave a span of each size partly empty.
      for (int number = 0; number < set.size(); number++) {
        relocateSpan(0, number);
      }
    } else {
      chores.share(set.size(), relocateSpan);
    }
    ofMutators.giveBack();
    for (int i = 0; i < ofWorkers.size(); i++) {
      ofWorkers.get(i).giveBack();
    }
  }

  /** For the load barrier: where an object is from now on. */
  final int relocateFor(int mutator, int object) {
    ForwardingTable table = set.tableOf(object);
    int copy = table == null ? object : table.findAcquire(object);
    if (table == null || copy != Layout.NULL) {
      return copy;
    }
    if (table.tryRetain()) {
      int room = ofMutators.tryAllocate(mutator, table.slotGranules());
      copy = room == Layout.NULL ? room : copies.relocate(table, object, room);
      table.release();
    }
    return copy != Layout.NULL ? copy : awaitWorker(mutator, table, object);
  }

  /** It does not block, since it holds an address. No pause is due before all spans are done. */
  protected int awaitWorker(int mutator, ForwardingTable table, int object) {
    if (!table.isDone()) {
      long start = events.beginDelay(mutator);
      waits.incrementAndGet();
      table.awaitDone();
      events.delayed(mutator, DelayCause.RELOCATION, start);
    }
    return table.findAcquire(object);
  }

  /** What compacting in place has left where it was, since the last call. */
  final long takeUnmovedBytes() {
    return unmovedBytes.getAndSet(0);
  }

  /** Since the heap opened. */
  final long inPlaceSpans() {
    return inPlaceSpans.get();
  }

  final long waits() {
    return waits.get();
  }

  private void relocateSpan(int worker, int number) {
    ForwardingTable table = set.table(number);
    if (table.isDone()) {
      return;
    }
    Span span = spanOf(table);
    for (int slot = 0; slot < span.slots(); slot++) {
      if (space.marks().isMarked(span.slot(slot)) && !tryRelocate(worker, table, span.slot(slot))) {
        compactInPlace(table);
        return;
      }
    }
    table.release();
    table.awaitDone();
    vacate(span, 0);
  }

  private boolean tryRelocate(int worker, ForwardingTable table, int object) {
    if (table.findAcquire(object) != Layout.NULL) {
      return true;
    }
    int room = ofWorkers.get(worker).tryAllocate(table.slotGranules());
    return room != Layout.NULL && copies.relocate(table, object, room) != Layout.NULL;
  }

  /**
   * Slides what is left to the front of its span, whose rest then takes the next span's objects.
   */
  private void compactInPlace(ForwardingTable table) {
    Span span = spanOf(table);
    table.claim();
    int packed = 0;
    for (int slot = 0; slot < span.slots(); slot++) {
      int object = span.slot(slot);
      if (space.marks().isMarked(object) && table.findAcquire(object) == Layout.NULL) {
        unmovedBytes.addAndGet(slot == packed ? span.slotBytes() : 0);
        copies.relocate(table, object, span.slot(packed++));
      }
    }
    inPlaceSpans.incrementAndGet();
    table.release();
    vacate(span, packed);
  }

  /** All of a span but its first slots is free. */
  private void vacate(Span span, int keptSlots) {
    space.marks().clear(span.slot(0), Span.GRANULES);
    if (poisons) {
      space
          .objects()
          .poison(span.slot(keptSlots), (span.slots() - keptSlots) * span.slotGranules());
    }
    if (keptSlots == 0) {
      space.pool().give(span);
    } else {
      space.reopen(span, keptSlots);
    }
    spanFreed.signal();
  }

  private Span spanOf(ForwardingTable table) {
    return Objects.requireNonNull(space.pool().inUse(table.spanIndex()));
  }
}
