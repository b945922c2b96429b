package dev.tricolor.stress.deque;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.work.GrayDeque;
import dev.tricolor.concurrent.internal.work.ShippedDeque;
import dev.tricolor.stress.Stagger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The owner pushes more than its ring holds, so it grows while a thief steals. */
public abstract class RingGrowth extends DequeRace {
  RingGrowth(RacedDeque deque) {
    super(deque, 0);
  }

  /** Reads the ring before the indices. */
  private static final class Broken extends TextbookDeque {
    Broken() {
      super(1, 4);
    }

    @Override
    public long steal() {
      long[] slots = ring;
      Stagger.briefly();
      long oldest = top.get();
      if (oldest >= bottom.get()) {
        return GrayDeque.NOTHING;
      }
      long entry = read(slots, oldest);
      return claim(oldest) ? entry : GrayDeque.NOTHING;
    }
  }

  @JCStressTest
  @JCStressMeta(DequeRace.class)
  @Outcome(id = "DOUBLED|LOST", expect = FORBIDDEN, desc = "An entry came out twice, or never.")
  @State
  public static class Shipped extends RingGrowth {
    public Shipped() {
      super(new ShippedDeque(1, 4));
    }

    @Actor
    public void owner() {
      meet();
      push(4);
    }

    @Actor
    public void thief() {
      meet();
      steal(32);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = ending();
    }
  }

  @JCStressTest
  @JCStressMeta(DequeRace.class)
  @Outcome(
      id = "LOST",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The thief read a ring that had been replaced.")
  @State
  public static class StaleRing extends RingGrowth {
    public StaleRing() {
      super(new Broken());
    }

    @Actor
    public void owner() {
      meet();
      push(4);
    }

    @Actor
    public void thief() {
      meet();
      steal(32);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = ending();
    }
  }
}
