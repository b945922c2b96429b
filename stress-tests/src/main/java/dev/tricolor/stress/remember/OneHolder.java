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

/** Two mutators remember one holder. */
@Outcome(id = "1", expect = ACCEPTABLE, desc = "One of them lists it.")
public abstract class OneHolder extends BitRace {
  OneHolder(Bits bits) {
    super(bits, 0);
  }

  @JCStressTest
  @JCStressMeta(OneHolder.class)
  @Outcome(
      id = {"0", "2"},
      expect = FORBIDDEN,
      desc = "It is listed twice, or not at all.")
  @State
  public static class Shipped extends OneHolder {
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

  /** Tests the bit, and then sets it with a plain store. */
  @JCStressTest
  @JCStressMeta(OneHolder.class)
  @Outcome(id = "2", expect = ACCEPTABLE_INTERESTING, desc = "It is listed twice.")
  @State
  public static class TestThenSet extends OneHolder {
    public TestThenSet() {
      super(
          new Bits(Scratch.take()) {
            @Override
            protected boolean tryFlip(long index, int expectedBit) {
              words.putInt(offset(index), mask(index));
              return true;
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
