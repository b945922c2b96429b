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

/** The owner pushes onto a full deque, and spills what a thief has not made room for. */
public abstract class Overflow extends DequeRace {
  Overflow(RacedDeque deque) {
    super(deque, 2);
  }

  /** Reads a slot after claiming it, when the owner is free to reuse it. */
  private static final class Broken extends TextbookDeque {
    Broken() {
      super(2, 2);
    }

    @Override
    public long steal() {
      long oldest = top.get();
      if (oldest >= bottom.get() || !claim(oldest)) {
        return GrayDeque.NOTHING;
      }
      Stagger.briefly();
      return read(ring, oldest);
    }
  }

  @JCStressTest
  @JCStressMeta(DequeRace.class)
  @Outcome(id = "DOUBLED|LOST", expect = FORBIDDEN, desc = "An entry came out twice, or never.")
  @State
  public static class Shipped extends Overflow {
    public Shipped() {
      super(new ShippedDeque(2, 2));
    }

    @Actor
    public void owner() {
      meet();
      Stagger.briefly();
      push(2);
    }

    @Actor
    public void thief() {
      meet();
      steal(2);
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
      desc = "The owner overwrote the stolen entry.")
  @State
  public static class LateRead extends Overflow {
    public LateRead() {
      super(new Broken());
    }

    @Actor
    public void owner() {
      meet();
      Stagger.briefly();
      push(2);
    }

    @Actor
    public void thief() {
      meet();
      steal(2);
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = ending();
    }
  }
}
