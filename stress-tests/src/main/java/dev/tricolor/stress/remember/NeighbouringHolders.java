package dev.tricolor.stress.remember;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.core.internal.space.Bits;
import dev.tricolor.stress.Scratch;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Two mutators remember two holders whose bits lie in one word. */
@Outcome(id = "2", expect = ACCEPTABLE, desc = "Both are listed.")
public abstract class NeighbouringHolders extends BitRace {
  NeighbouringHolders(Bits bits) {
    super(bits, 1);
  }

  @JCStressTest
  @JCStressMeta(NeighbouringHolders.class)
  @Outcome(
      id = {"0", "1"},
      expect = FORBIDDEN,
      desc = "A holder is not remembered.")
  @State
  public static class Shipped extends NeighbouringHolders {
    public Shipped() {
      super(new Bits(Scratch.take()));
    }

    @Actor
    public void first() {
      act(0);
    }

    @Actor
    public void second() {
      act(1);
    }

    @Arbiter
    public void judge(I_Result result) {
      result.r1 = winners();
    }
  }

  /** Takes a compare-and-set that it lost to the neighbour for "already remembered". */
  @JCStressTest
  @JCStressMeta(NeighbouringHolders.class)
  @Outcome(id = "1", expect = ACCEPTABLE_INTERESTING, desc = "A holder is not remembered.")
  @State
  public static class OneAttempt extends NeighbouringHolders {
    public OneAttempt() {
      super(
          new Bits(Scratch.take()) {
            @Override
            protected boolean tryFlip(long index, int expectedBit) {
              int word = words.getIntAcquire(offset(index));
              return words.compareAndExchangeInt(offset(index), word, word | mask(index)) == word;
            }
          });
    }

    @Actor
    public void first() {
      act(0);
    }

    @Actor
    public void second() {
      act(1);
    }

    @Arbiter
    public void judge(I_Result result) {
      result.r1 = winners();
    }
  }
}
