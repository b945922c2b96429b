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

/** The owner pops three entries of four while a thief takes the older half. */
public abstract class StealHalf extends DequeRace {
  StealHalf(RacedDeque deque) {
    super(deque, 4);
  }

  /** Claims the whole half with one compare-and-set, which a pop does not disturb. */
  private static final class Broken extends TextbookDeque {
    Broken() {
      super(4, 4);
    }

    @Override
    public int stealHalf(long[] into) {
      long oldest = top.get();
      int half = (int) (bottom.get() - oldest + 1) / 2;
      for (int i = 0; i < half; i++) {
        into[i] = read(ring, oldest + i);
      }
      Stagger.briefly();
      return half > 0 && top.compareAndSet(oldest, oldest + half) ? half : 0;
    }
  }

  @JCStressTest
  @JCStressMeta(DequeRace.class)
  @Outcome(id = "DOUBLED|LOST", expect = FORBIDDEN, desc = "An entry came out twice, or never.")
  @State
  public static class Shipped extends StealHalf {
    public Shipped() {
      super(new ShippedDeque(4, 4));
    }

    @Actor
    public void owner() {
      meet();
      pop(3);
    }

    @Actor
    public void thief() {
      meet();
      stealHalf();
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
      desc = "The owner had popped part of the half.")
  @State
  public static class OneClaim extends StealHalf {
    public OneClaim() {
      super(new Broken());
    }

    @Actor
    public void owner() {
      meet();
      pop(3);
    }

    @Actor
    public void thief() {
      meet();
      stealHalf();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = ending();
    }
  }
}
