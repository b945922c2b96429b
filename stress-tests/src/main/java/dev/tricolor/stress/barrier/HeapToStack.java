package dev.tricolor.stress.barrier;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.mutator.Access;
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
 * The mutator moves the child from a gray holder to its stack, which has been scanned already,
 * while the marker scans the holder. This is what the hybrid barrier's deletion half is for.
 */
@Outcome(id = "TRACED", expect = ACCEPTABLE, desc = "The scan came before the move.")
@Outcome(id = "RESCUED", expect = ACCEPTABLE, desc = "The barrier shaded the old value.")
public abstract class HeapToStack extends Race {
  final TinyHeap heap;

  HeapToStack(BuiltInBarrier barrier) {
    heap = new TinyHeap(barrier);
    heap.objects.writeRelease(TinyHeap.HOLDER, 0, TinyHeap.CHILD);
    heap.shadeRoot(TinyHeap.HOLDER);
    heap.scanStack();
    heap.mutator.unblock();
  }

  final void move() {
    Stagger.briefly();
    Access access = heap.mutator.access();
    heap.mutator.set(0, access.load(TinyHeap.HOLDER, 0));
    access.store(TinyHeap.HOLDER, 0, Layout.NULL);
  }

  @JCStressTest
  @JCStressMeta(HeapToStack.class)
  @Outcome(id = "LOST", expect = FORBIDDEN, desc = "A scanned stack holds a white child.")
  @State
  public static class Hybrid extends HeapToStack {
    public Hybrid() {
      super(BuiltInBarrier.HYBRID);
    }

    @Actor
    public void mutator() {
      meet();
      move();
    }

    @Actor
    public void marker() {
      meet();
      heap.mark();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = Fate.of(heap);
    }
  }

  @JCStressTest
  @JCStressMeta(HeapToStack.class)
  @Outcome(id = "LOST", expect = ACCEPTABLE_INTERESTING, desc = "The child hid on a scanned stack.")
  @State
  public static class Dijkstra extends HeapToStack {
    public Dijkstra() {
      super(BuiltInBarrier.DIJKSTRA);
    }

    @Actor
    public void mutator() {
      meet();
      move();
    }

    @Actor
    public void marker() {
      meet();
      heap.mark();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = Fate.of(heap);
    }
  }
}
