package dev.tricolor.stress.relocate;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.collector.zgc.Copies;
import dev.tricolor.concurrent.internal.collector.zgc.ForwardingTable;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Scratch;
import java.util.function.BiFunction;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Two threads relocate one object while mutators run, and each says where it now is. */
@Outcome(
    id = "one copy",
    expect = ACCEPTABLE,
    desc = "Both have the copy that the table names, and it is whole.")
public abstract class TwoRelocators extends Race {
  private static final long PAYLOAD = 42;
  private static final int OBJECT = 1;
  private static final int FIRST_ROOM = 4;
  private static final Signal NOBODY_WAITS = new Signal(new Threads(Scheduler.SYSTEM));

  private final ObjectSpace objects = new ObjectSpace(Scratch.take());
  private final Copies copies = new Copies(objects, Scheduler.SYSTEM, null);
  private final ForwardingTable table;
  private final int[] addresses = new int[ACTORS];

  TwoRelocators(BiFunction<Memory, Signal, ForwardingTable> tables) {
    objects.initialize(OBJECT, Kind.ORDINARY, 0, Long.BYTES);
    objects.writePayload(OBJECT, 0, PAYLOAD);
    table = tables.apply(Scratch.take(), NOBODY_WAITS);
    table.open(0, OBJECT, 1, 1);
  }

  final void relocate(int actor) {
    meet();
    addresses[actor] = copies.relocate(table, OBJECT, FIRST_ROOM * (1 + actor));
  }

  final String outcome() {
    if (addresses[0] != addresses[1] || addresses[0] != table.findAcquire(OBJECT)) {
      return "two copies";
    }
    return objects.readPayload(addresses[0], 0) == PAYLOAD ? "one copy" : "no copy";
  }

  @JCStressTest
  @JCStressMeta(TwoRelocators.class)
  @Outcome(
      id = "two copies",
      expect = FORBIDDEN,
      desc = "Each thread goes on with a copy of its own.")
  @State
  public static class Shipped extends TwoRelocators {
    public Shipped() {
      super(ForwardingTable::new);
    }

    @Actor
    public void first() {
      relocate(0);
    }

    @Actor
    public void second() {
      relocate(1);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = outcome();
    }
  }

  /** Looks for a rival's entry, and then makes its own with a plain store. */
  @JCStressTest
  @JCStressMeta(TwoRelocators.class)
  @Outcome(
      id = "two copies",
      expect = ACCEPTABLE_INTERESTING,
      desc = "Each thread goes on with a copy of its own.")
  @State
  public static class PlainEntry extends TwoRelocators {
    public PlainEntry() {
      super(
          (memory, signal) ->
              new ForwardingTable(memory, signal) {
                @Override
                public int enter(int object, int copy) {
                  int rival = findAcquire(object);
                  if (rival != Layout.NULL) {
                    return rival;
                  }
                  entries.putInt(entry(object), copy);
                  return copy;
                }
              });
    }

    @Actor
    public void first() {
      relocate(0);
    }

    @Actor
    public void second() {
      relocate(1);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = outcome();
    }
  }
}
