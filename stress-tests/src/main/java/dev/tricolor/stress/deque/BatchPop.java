package dev.tricolor.stress.deque;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.work.ShippedDeque;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The owner pops two entries of three while a thief steals its way up to them. */
public abstract class BatchPop extends DequeRace {
  BatchPop(RacedDeque deque) {
    super(deque, 3);
  }

  /** Has no store-load fence between lowering the bottom and reading the top. */
  private static final class Broken extends TextbookDeque {
    Broken() {
      super(4, 4);
    }

    @Override
    void lowerBottom(long newest) {
      // Plain, because until C2 compiles it a release store is fenced too.
      bottom.setPlain(newest);
    }
  }

  @JCStressTest
  @JCStressMeta(DequeRace.class)
  @Outcome(id = "DOUBLED|LOST", expect = FORBIDDEN, desc = "An entry came out twice, or never.")
  @State
  public static class Shipped extends BatchPop {
    public Shipped() {
      super(new ShippedDeque(4, 4));
    }

    @Actor
    public void owner() {
      meet();
      pop(2);
    }

    @Actor
    public void thief() {
      meet();
      steal(3);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = ending();
    }
  }

  @JCStressTest
  @JCStressMeta(DequeRace.class)
  @Outcome(
      id = "DOUBLED",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The thief still saw the old bottom.")
  @State
  public static class UnfencedPop extends BatchPop {
    public UnfencedPop() {
      super(new Broken());
    }

    @Actor
    public void owner() {
      meet();
      pop(2);
    }

    @Actor
    public void thief() {
      meet();
      steal(3);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = ending();
    }
  }
}
