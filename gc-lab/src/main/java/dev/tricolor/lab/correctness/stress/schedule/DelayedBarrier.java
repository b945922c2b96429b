package dev.tricolor.lab.correctness.stress.schedule;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.Color;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A barrier that may be held back between any two of its steps, the store among them. */
public final class DelayedBarrier implements Barrier {
  private final Barrier barrier;
  private final Interleaver interleaver;

  // A barrier may tell mutators apart by their contexts, so each keeps its own.
  private final Map<BarrierContext, BarrierContext> contexts = new ConcurrentHashMap<>();

  public DelayedBarrier(Barrier barrier, Interleaver interleaver) {
    this.barrier = barrier;
    this.interleaver = interleaver;
  }

  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    barrier.beforeStore(delayed(heap), holder, field, value);
    interleaver.stepBefore(() -> !usesColors() || heap.color(holder) == Color.BLACK);
  }

  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    barrier.afterStore(delayed(heap), holder, field, value);
  }

  @Override
  public void afterLoad(BarrierContext heap, long holder, int field, long value) {
    barrier.afterLoad(delayed(heap), holder, field, value);
  }

  @Override
  public boolean usesColors() {
    return barrier.usesColors();
  }

  private BarrierContext delayed(BarrierContext heap) {
    BarrierContext known = contexts.get(heap);
    return known != null
        ? known
        : contexts.computeIfAbsent(heap, own -> new Context(own, interleaver));
  }

  private record Context(BarrierContext heap, Interleaver interleaver) implements BarrierContext {
    @Override
    public long read(long holder, int field) {
      interleaver.step();
      return heap.read(holder, field);
    }

    @Override
    public Color color(long object) {
      interleaver.step();
      return heap.color(object);
    }

    @Override
    public void shade(long object) {
      interleaver.step();
      heap.shade(object);
    }

    @Override
    public void regray(long object) {
      interleaver.step();
      heap.regray(object);
    }

    @Override
    public boolean stackScanned() {
      return heap.stackScanned();
    }

    @Override
    public void fence() {
      heap.fence();
    }
  }
}
