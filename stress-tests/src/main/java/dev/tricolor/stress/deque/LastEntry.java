package dev.tricolor.stress.deque;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.work.ShippedDeque;
import dev.tricolor.stress.Stagger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The owner pops the only entry while a thief steals it. */
public abstract class LastEntry extends DequeRace {
  LastEntry(RacedDeque deque) {
    super(deque, 1);
  }

  /** Takes the last entry without competing for it. */
  private static final class Broken extends TextbookDeque {
    Broken() {
      super(2, 2);
    }

    @Override
    boolean winLast(long last) {
      Stagger.briefly();
      top.set(last + 1);
      return true;
    }
  }

  @JCStressTest
  @JCStressMeta(DequeRace.class)
  @Outcome(id = "DOUBLED|LOST", expect = FORBIDDEN, desc = "An entry came out twice, or never.")
  @State
  public static class Shipped extends LastEntry {
    public Shipped() {
      super(new ShippedDeque(2, 2));
    }

    @Actor
    public void owner() {
      meet();
      pop(1);
    }

    @Actor
    public void thief() {
      meet();
      steal(1);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = ending();
    }
  }

  @JCStressTest
  @JCStressMeta(DequeRace.class)
  @Outcome(id = "DOUBLED", expect = ACCEPTABLE_INTERESTING, desc = "Both took the last entry.")
  @State
  public static class UnclaimedPop extends LastEntry {
    public UnclaimedPop() {
      super(new Broken());
    }

    @Actor
    public void owner() {
      meet();
      pop(1);
    }

    @Actor
    public void thief() {
      meet();
      steal(1);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = ending();
    }
  }
}
