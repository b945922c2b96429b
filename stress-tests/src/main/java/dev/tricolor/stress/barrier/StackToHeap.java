package dev.tricolor.stress.barrier;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Stagger;
import dev.tricolor.stress.TinyHeap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * The mutator wakes and moves the child from its unscanned stack to a holder, while the collector
 * scans the holder and then stops the mutator to scan its stack. This is what the hybrid barrier's
 * insertion half is for.
 */
@Outcome(id = "TRACED", expect = ACCEPTABLE, desc = "A scan or the barrier's flush gave the child.")
public abstract class StackToHeap extends Race {
  final TinyHeap heap;

  StackToHeap(BuiltInBarrier barrier) {
    heap = new TinyHeap(barrier);
    heap.mutator.set(0, TinyHeap.CHILD);
    heap.shadeRoot(TinyHeap.HOLDER);
  }

  final void move() {
    MutatorState mutator = heap.mutator;
    Stagger.briefly();
    mutator.unblock();
    Stagger.briefly();
    mutator.access().store(TinyHeap.HOLDER, 0, mutator.get(0));
    mutator.set(0, Layout.NULL);
    mutator.block();
  }

  final void collect() {
    heap.mark();
    heap.world.stop(heap.mutator, DelayCause.STACK_SCAN);
    heap.scanStack();
    heap.world.resume(heap.mutator);
    heap.mark();
  }

  @JCStressTest
  @JCStressMeta(StackToHeap.class)
  @Outcome(id = "LOST", expect = FORBIDDEN, desc = "A black holder leads to a white child.")
  @State
  public static class Hybrid extends StackToHeap {
    public Hybrid() {
      super(BuiltInBarrier.HYBRID);
    }

    @Actor
    public void mutator() {
      meet();
      move();
    }

    @Actor
    public void collector() {
      meet();
      collect();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = Fate.of(heap);
    }
  }

  @JCStressTest
  @JCStressMeta(StackToHeap.class)
  @Outcome(id = "LOST", expect = ACCEPTABLE_INTERESTING, desc = "The child hid in a black holder.")
  @State
  public static class Yuasa extends StackToHeap {
    public Yuasa() {
      super(BuiltInBarrier.YUASA);
    }

    @Actor
    public void mutator() {
      meet();
      move();
    }

    @Actor
    public void collector() {
      meet();
      collect();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = Fate.of(heap);
    }
  }
}
