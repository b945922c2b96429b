package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.lab.correctness.fault.Site;
import dev.tricolor.lab.correctness.stress.Event.Action;
import java.util.function.LongSupplier;

/** An access that may be delayed before each operation, and writes each into the journal. */
final class WatchedAccess implements Access {
  private final Site site;
  private final Access access;
  private final Delays delays;
  private final Journal.Ring ring;
  private final LongSupplier cycle;

  WatchedAccess(Site site, Access access, Delays delays, Journal journal, LongSupplier cycle) {
    this.site = site;
    this.access = access;
    this.delays = delays;
    this.ring = journal.ringOf(site.owner().id());
    this.cycle = cycle;
  }

  @Override
  public int load(int holder, int field) {
    delays.step();
    int value = access.load(holder, field);
    note(Action.LOAD, value, holder, field);
    return value;
  }

  @Override
  public void store(int holder, int field, int value) {
    beforeStore();
    int old = site.space().objects().readAcquire(holder, field);
    access.store(holder, field, value);
    note(Action.OVERWRITE, old, holder, field);
    note(Action.STORE, value, holder, field);
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    beforeStore();
    int old = site.space().objects().readAcquire(holder, field);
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
    delays.step();
    access.born(object);
    note(Action.ALLOCATE, object, Layout.NULL, 0);
  }

  @Override
  public void passed(Passage passage, int reference) {
    delays.step();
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
  public void flush() {
    access.flush();
  }

  private void beforeStore() {
    delays.beforeStore();
    if (!site.marking()) {
      delays.ambush(site.owner()::isRequested);
    }
  }

  private void note(Action action, int object, int holder, int field) {
    if (object != Layout.NULL) {
      MutatorState owner = site.owner();
      ring.add(
          new Journal.Entry(
              System.nanoTime(),
              cycle.getAsLong(),
              isMarking(),
              owner.id(),
              owner.isScanned(),
              action,
              object,
              holder,
              field,
              site.marking() ? site.space().marks().color(holder) : Color.WHITE));
    }
  }

  /** A fault may let a pause into the operation, after which the mutator has its other access. */
  private boolean isMarking() {
    return site.marking() == equals(site.owner().access());
  }
}
