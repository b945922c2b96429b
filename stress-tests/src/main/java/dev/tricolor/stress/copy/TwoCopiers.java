package dev.tricolor.stress.copy;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.copy.Copier;
import dev.tricolor.concurrent.internal.copy.CopyTarget;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import dev.tricolor.concurrent.internal.work.SharedWork;
import dev.tricolor.concurrent.internal.work.Thief;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.stress.Race;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Two copiers reach one object, and each says where it now is. */
@Outcome(id = "one copy", expect = ACCEPTABLE, desc = "Both have the same copy, and it is whole.")
public abstract class TwoCopiers extends Race {
  private static final long PAYLOAD = 42;
  private static final Threads THREADS = new Threads(Scheduler.SYSTEM);

  // jcstress never tears a state down, so they take turns in one space, as they do in Scratch.
  private static final int PLACES = 1 << 15;
  private static final int GRANULES_EACH = 4;
  private static final Space SPACE =
      new Space(0, false, (long) PLACES * GRANULES_EACH * Layout.GRANULE_BYTES);
  private static final int FIRST_PLACE = SPACE.region(0).take(PLACES * GRANULES_EACH);
  private static final AtomicInteger TAKEN = new AtomicInteger();

  private final int object = FIRST_PLACE + (TAKEN.getAndIncrement() & (PLACES - 1)) * GRANULES_EACH;
  private final Copier[] copiers = new Copier[ACTORS];
  private final int[] copies = new int[ACTORS];

  private record OnePlace(int copy) implements CopyTarget {
    @Override
    public int allocate(int granules) {
      return copy;
    }

    @Override
    public boolean tryKeep(int object) {
      return false;
    }
  }

  TwoCopiers(UnaryOperator<Forwarding> part) {
    SPACE.objects().zero(object, GRANULES_EACH);
    SPACE.objects().initialize(object, Kind.ORDINARY, 0, Long.BYTES);
    SPACE.objects().writePayload(object, 0, PAYLOAD);
    var deque = new GrayDeque(2);
    var supply =
        new WorkSupply(
            deque,
            List.of(deque),
            new SharedWork(new Signal(THREADS), 2, 2),
            new Thief(Stealing.DEFAULT, 0, 1));
    for (int actor = 0; actor < ACTORS; actor++) {
      copiers[actor] =
          new Copier(
              part.apply(new Forwarding(SPACE.objects().memory())),
              new OnePlace(object + 1 + actor),
              supply,
              THREADS,
              true,
              Tracer.BATCH);
      copiers[actor].begin(SPACE.region(0));
    }
  }

  final void copy(int actor) {
    meet();
    copies[actor] = copiers[actor].traceRoot(object);
  }

  final String outcome() {
    if (copies[0] != copies[1]) {
      return "two copies";
    }
    return copies[0] != object && SPACE.objects().readPayload(copies[0], 0) == PAYLOAD
        ? "one copy"
        : "no copy";
  }

  @JCStressTest
  @JCStressMeta(TwoCopiers.class)
  @Outcome(id = "two copies", expect = FORBIDDEN, desc = "Each copier has a copy of its own.")
  @State
  public static class Shipped extends TwoCopiers {
    public Shipped() {
      super(sound -> sound);
    }

    @Actor
    public void first() {
      copy(0);
    }

    @Actor
    public void second() {
      copy(1);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = outcome();
    }
  }

  /** Claims the object with a plain store. */
  @JCStressTest
  @JCStressMeta(TwoCopiers.class)
  @Outcome(
      id = "two copies",
      expect = ACCEPTABLE_INTERESTING,
      desc = "Each copier has a copy of its own.")
  @State
  public static class PlainClaim extends TwoCopiers {
    public PlainClaim() {
      super(
          sound ->
              new Forwarding(sound) {
                @Override
                public boolean tryClaim(int object, long header) {
                  memory.putLong(Layout.bytes(object), CLAIMED);
                  return true;
                }
              });
    }

    @Actor
    public void first() {
      copy(0);
    }

    @Actor
    public void second() {
      copy(1);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = outcome();
    }
  }
}
