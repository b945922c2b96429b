package dev.tricolor.stress.mark;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.work.Termination;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Stagger;
import dev.tricolor.stress.TinyHeap;
import java.util.function.BooleanSupplier;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * A marker takes the last flushed buffer while the collector asks whether marking is over. The
 * result is its answer, and whether the buffer's object had been scanned by then.
 */
@Outcome(id = "false, .*", expect = ACCEPTABLE, desc = "The collector saw work or a marker.")
@Outcome(id = "true, true", expect = ACCEPTABLE, desc = "The marker had finished.")
public abstract class TakeAgainstTermination extends Race {
  private final TinyHeap heap = new TinyHeap(BuiltInBarrier.HYBRID);
  private final Termination termination;

  TakeAgainstTermination(Termination termination) {
    this.termination = termination;
    heap.shadeRoot(TinyHeap.CHILD);
  }

  final void work() {
    Stagger.briefly();
    termination.enter();
    heap.mark();
    termination.leave();
  }

  final void ask(ZZ_Result result) {
    result.r1 = termination.isQuiescent(this::hasWork);
    result.r2 = heap.isChildScanned();
  }

  /** Takes a while, as it does when there are many deques to look at. */
  private boolean hasWork() {
    Stagger.briefly();
    return heap.shared.hasWork();
  }

  /** Sees that no marker is active, then that no work is visible, and looks no further. */
  private static final class Hasty extends Termination {
    @Override
    public boolean isQuiescent(BooleanSupplier hasVisibleWork) {
      return super.isQuiescent(() -> false) && !hasVisibleWork.getAsBoolean();
    }
  }

  @JCStressTest
  @JCStressMeta(TakeAgainstTermination.class)
  @Outcome(id = "true, false", expect = FORBIDDEN, desc = "Marking ended while a marker held work.")
  @State
  public static class Shipped extends TakeAgainstTermination {
    public Shipped() {
      super(new Termination());
    }

    @Actor
    public void marker() {
      meet();
      work();
    }

    @Actor
    public void collector(ZZ_Result result) {
      meet();
      ask(result);
    }
  }

  @JCStressTest
  @JCStressMeta(TakeAgainstTermination.class)
  @Outcome(
      id = "true, false",
      expect = ACCEPTABLE_INTERESTING,
      desc = "Marking ended while a marker held work.")
  @State
  public static class OneLook extends TakeAgainstTermination {
    public OneLook() {
      super(new Hasty());
    }

    @Actor
    public void marker() {
      meet();
      work();
    }

    @Actor
    public void collector(ZZ_Result result) {
      meet();
      ask(result);
    }
  }
}
