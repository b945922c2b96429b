package dev.tricolor.stress.mark;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Scratch;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Two threads shade two objects whose marks lie in one word. */
@Outcome(id = "true, true", expect = ACCEPTABLE, desc = "Both objects are marked.")
public abstract class NeighbouringMarks extends Race {
  static final int FIRST = 1;
  static final int SECOND = 2;

  final Memory bytes = Scratch.take();
  private final Marks marks;

  NeighbouringMarks(boolean exact) {
    marks = new Marks(bytes, exact);
  }

  void shade(int object) {
    marks.tryShade(object);
  }

  final void read(ZZ_Result result) {
    result.r1 = marks.isMarked(FIRST);
    result.r2 = marks.isMarked(SECOND);
  }

  @JCStressTest
  @JCStressMeta(NeighbouringMarks.class)
  @Outcome(
      id = ".*false.*",
      expect = FORBIDDEN,
      desc = "One thread's write erased the other's mark.")
  @State
  public static class Plain extends NeighbouringMarks {
    public Plain() {
      super(/* exact= */ false);
    }

    @Actor
    public void first() {
      meet();
      shade(FIRST);
    }

    @Actor
    public void second() {
      meet();
      shade(SECOND);
    }

    @Arbiter
    public void judge(ZZ_Result result) {
      read(result);
    }
  }

  @JCStressTest
  @JCStressMeta(NeighbouringMarks.class)
  @Outcome(
      id = ".*false.*",
      expect = FORBIDDEN,
      desc = "One thread's write erased the other's mark.")
  @State
  public static class Exact extends NeighbouringMarks {
    public Exact() {
      super(/* exact= */ true);
    }

    @Actor
    public void first() {
      meet();
      shade(FIRST);
    }

    @Actor
    public void second() {
      meet();
      shade(SECOND);
    }

    @Arbiter
    public void judge(ZZ_Result result) {
      read(result);
    }
  }

  /** Sets its byte by reading the word and writing it back. */
  @JCStressTest
  @JCStressMeta(NeighbouringMarks.class)
  @Outcome(
      id = ".*false.*",
      expect = ACCEPTABLE_INTERESTING,
      desc = "One thread's write erased the other's mark.")
  @State
  public static class WholeWord extends NeighbouringMarks {
    public WholeWord() {
      super(/* exact= */ false);
    }

    @Override
    void shade(int object) {
      bytes.putInt(0, bytes.getInt(0) | 1 << (object * Byte.SIZE));
    }

    @Actor
    public void first() {
      meet();
      shade(FIRST);
    }

    @Actor
    public void second() {
      meet();
      shade(SECOND);
    }

    @Arbiter
    public void judge(ZZ_Result result) {
      read(result);
    }
  }
}
