package dev.tricolor.lab.correctness.stress.parts;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.Access.Passage;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.lab.correctness.fault.Site;
import dev.tricolor.lab.correctness.stress.history.Event.Action;
import dev.tricolor.lab.correctness.stress.history.Journal;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** An access that may be delayed before each operation, and writes each into the journal. */
final class WatchedAccess implements Access {
  private final Site site;
  private final Access access;
  private final Interleaver interleaver;
  private final HeapView view;
  private final Runnable onUse;
  private final BooleanSupplier isMarkingOrRequested;
  private final Journal.Ring ring;
  private final LongSupplier cycle;

  // Its birth is noted late, when its program has had the time to stamp it.
  private int newborn;
  private long bornAt;

  WatchedAccess(
      Site site,
      HeapView view,
      Access access,
      Interleaver interleaver,
      Journal journal,
      LongSupplier cycle,
      Runnable onUse) {
    this.site = site;
    this.access = access;
    this.interleaver = interleaver;
    this.view = view;
    this.onUse = onUse;
    this.isMarkingOrRequested = () -> site.marking() || site.owner().isRequested();
    this.ring = journal.ringOf(site.owner().id());
    this.cycle = cycle;
  }

  @Override
  public int load(int holder, int field) {
    step();
    int value = access.load(holder, field);
    note(Action.LOAD, value, holder, field);
    return value;
  }

  @Override
  public void store(int holder, int field, int value) {
    beforeStore();
    int old = view.field(holder, field);
    access.store(holder, field, value);
    note(Action.OVERWRITE, old, holder, field);
    note(Action.STORE, value, holder, field);
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    beforeStore();
    int old = view.field(holder, field);
    access.storeInRange(holder, field, value);
    note(Action.RANGE_OVERWRITE, old, holder, field);
    note(Action.RANGE_STORE, value, holder, field);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    beforeStore();
    int old = access.exchange(holder, field, value);
    note(Action.SWAP_OUT, old, holder, field);
    note(Action.SWAP_IN, value, holder, field);
    return old;
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    beforeStore();
    int old = access.compareAndExchange(holder, field, expected, value);
    if (old == expected) {
      note(Action.SWAP_OUT, old, holder, field);
      note(Action.SWAP_IN, value, holder, field);
    } else {
      note(Action.LOAD, old, holder, field);
    }
    return old;
  }

  @Override
  public void born(int object) {
    step();
    access.born(object);
    newborn = object;
    bornAt = System.nanoTime();
  }

  @Override
  public void passed(Passage passage, int reference) {
    step();
    access.passed(passage, reference);
    Action action =
        switch (passage) {
          case SENT -> Action.SEND;
          case RECEIVED -> Action.RECEIVE;
          case SPAWNED -> Action.SPAWN;
          case READ_WEAKLY -> Action.READ_WEAKLY;
        };
    note(action, reference, Layout.NULL, 0);
  }

  @Override
  public void retain(int object) {
    step();
    access.retain(object);
  }

  @Override
  public void release(int object) {
    step();
    access.release(object);
  }

  @Override
  public void flush() {
    noteBirth();
    access.flush();
  }

  private void step() {
    noteBirth();
    onUse.run();
    interleaver.step();
  }

  /** With marking off, the step that races with a store is the request for a pause. */
  private void beforeStore() {
    noteBirth();
    onUse.run();
    interleaver.stepBefore(isMarkingOrRequested);
  }

  private void noteBirth() {
    if (newborn != Layout.NULL) {
      note(bornAt, Action.ALLOCATE, newborn, Layout.NULL, 0);
      newborn = Layout.NULL;
    }
  }

  private void note(Action action, int object, int holder, int field) {
    if (object != Layout.NULL) {
      note(System.nanoTime(), action, object, holder, field);
    }
  }

  private void note(long nanos, Action action, int object, int holder, int field) {
    MutatorState owner = site.owner();
    ring.add(
        new Journal.Entry(
            nanos,
            cycle.getAsLong(),
            isMarking(),
            owner.id(),
            owner.isScanned(),
            action,
            sighting(object),
            holder == Layout.NULL ? null : sighting(holder),
            field,
            colorOf(holder)));
  }

  private Journal.Sighting sighting(int object) {
    return new Journal.Sighting(object, view.idAt(object));
  }

  private String colorOf(int holder) {
    return switch (site.marking() ? view.color(holder) : Color.WHITE) {
      case WHITE -> "white";
      case GRAY -> "gray";
      case BLACK -> view.hasExactColors() ? "black" : "marked";
    };
  }

  /** A fault may let a pause into the operation, after which the mutator has its other access. */
  private boolean isMarking() {
    return site.marking() == equals(site.owner().access());
  }
}
