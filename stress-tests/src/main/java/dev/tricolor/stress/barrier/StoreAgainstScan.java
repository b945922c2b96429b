package dev.tricolor.stress.barrier;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Rare;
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
 * The mutator stores a white child into a gray holder while the marker scans that holder. No stack
 * keeps the child, so any black-to-white edge that survives marking is a lost object.
 *
 * <p>The unfenced twins are rare because only the C2 compiler leaves a release store unfenced, and
 * a busy machine takes seconds to get there.
 */
@Outcome(id = "TRACED", expect = ACCEPTABLE, desc = "The scan saw the store.")
@Outcome(id = "RESCUED", expect = ACCEPTABLE, desc = "The barrier reported the store.")
public abstract class StoreAgainstScan extends Race {
  final TinyHeap heap;

  StoreAgainstScan(BuiltInBarrier barrier) {
    heap = new TinyHeap(barrier);
    heap.shadeRoot(TinyHeap.HOLDER);
    heap.mutator.unblock();
  }

  final void store() {
    Stagger.briefly();
    heap.mutator.access().store(TinyHeap.HOLDER, 0, TinyHeap.CHILD);
  }

  @JCStressTest
  @JCStressMeta(StoreAgainstScan.class)
  @Outcome(id = "LOST", expect = FORBIDDEN, desc = "A black holder leads to a white child.")
  @State
  public static class Hybrid extends StoreAgainstScan {
    public Hybrid() {
      super(BuiltInBarrier.HYBRID);
    }

    @Actor
    public void mutator() {
      meet();
      store();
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
  @JCStressMeta(StoreAgainstScan.class)
  @Outcome(
      id = "LOST",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The scan fell between check and store.")
  @State
  public static class CheckThenStore extends StoreAgainstScan {
    public CheckThenStore() {
      super(BuiltInBarrier.CHECK_THEN_STORE);
    }

    @Actor
    public void mutator() {
      meet();
      store();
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
  @JCStressMeta(StoreAgainstScan.class)
  @Outcome(id = "LOST", expect = FORBIDDEN, desc = "A black holder leads to a white child.")
  @State
  public static class Steele extends StoreAgainstScan {
    public Steele() {
      super(BuiltInBarrier.STEELE);
    }

    @Actor
    public void mutator() {
      meet();
      store();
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
  @JCStressMeta(StoreAgainstScan.class)
  @Outcome(
      id = "LOST",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The colour was read ahead of the store.")
  @State
  @Rare
  public static class SteeleUnfenced extends StoreAgainstScan {
    public SteeleUnfenced() {
      super(BuiltInBarrier.STEELE_UNFENCED);
    }

    @Actor
    public void mutator() {
      meet();
      store();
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
  @JCStressMeta(StoreAgainstScan.class)
  @Outcome(id = "LOST", expect = FORBIDDEN, desc = "A black holder leads to a white child.")
  @State
  public static class StoreFenceCheck extends StoreAgainstScan {
    public StoreFenceCheck() {
      super(BuiltInBarrier.STORE_FENCE_CHECK);
    }

    @Actor
    public void mutator() {
      meet();
      store();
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
  @JCStressMeta(StoreAgainstScan.class)
  @Outcome(
      id = "LOST",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The colour was read ahead of the store.")
  @State
  @Rare
  public static class StoreThenCheck extends StoreAgainstScan {
    public StoreThenCheck() {
      super(BuiltInBarrier.STORE_THEN_CHECK);
    }

    @Actor
    public void mutator() {
      meet();
      store();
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
