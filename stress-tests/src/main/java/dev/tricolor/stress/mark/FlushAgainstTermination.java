package dev.tricolor.stress.mark;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.mark.GrayBuffer;
import dev.tricolor.concurrent.internal.work.Termination;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Stagger;
import dev.tricolor.stress.TinyHeap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * A mutator blocks with the last gray object in its buffer, while the collector stops the world and
 * asks whether marking is over.
 */
@Outcome(id = "false", expect = ACCEPTABLE, desc = "The collector saw the buffer, and goes on.")
public abstract class FlushAgainstTermination extends Race {
  final TinyHeap heap = new TinyHeap(BuiltInBarrier.HYBRID);
  private final Termination termination = new Termination();

  FlushAgainstTermination() {
    heap.mutator.unblock();
  }

  final boolean endsMarking() {
    heap.world.stopAll(DelayCause.PAUSE);
    return termination.isQuiescent(heap.shared::hasWork);
  }

  @JCStressTest
  @JCStressMeta(FlushAgainstTermination.class)
  @Outcome(id = "true", expect = FORBIDDEN, desc = "Marking ended with a gray object in a buffer.")
  @State
  public static class Shipped extends FlushAgainstTermination {
    @Actor
    public void mutator() {
      meet();
      heap.mutator.access().store(TinyHeap.HOLDER, 0, TinyHeap.CHILD);
      Stagger.briefly();
      heap.mutator.block();
    }

    @Actor
    public void collector(L_Result result) {
      meet();
      result.r1 = endsMarking();
    }
  }

  /** Flushes once it already counts as stopped. */
  @JCStressTest
  @JCStressMeta(FlushAgainstTermination.class)
  @Outcome(
      id = "true",
      expect = ACCEPTABLE_INTERESTING,
      desc = "Marking ended with a gray object in a buffer.")
  @State
  public static class FlushAfterBlocking extends FlushAgainstTermination {
    private final GrayBuffer buffer = heap.newBuffer();

    @Actor
    public void mutator() {
      meet();
      buffer.shade(TinyHeap.CHILD);
      Stagger.briefly();
      heap.mutator.block();
      buffer.flush();
    }

    @Actor
    public void collector(L_Result result) {
      meet();
      result.r1 = endsMarking();
    }
  }
}
