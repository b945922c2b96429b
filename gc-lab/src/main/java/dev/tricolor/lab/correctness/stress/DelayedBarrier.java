package dev.tricolor.lab.correctness.stress;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.Color;

/** A barrier that may be delayed between any two of its steps, the store among them. */
record DelayedBarrier(Barrier barrier, Delays delays) implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    barrier.beforeStore(new Context(heap, delays), holder, field, value);
    delays.step();
    if (usesColors()) {
      delays.ambush(() -> heap.color(holder) == Color.BLACK);
    }
  }

  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    barrier.afterStore(new Context(heap, delays), holder, field, value);
  }

  @Override
  public void afterLoad(BarrierContext heap, long holder, int field, long value) {
    barrier.afterLoad(new Context(heap, delays), holder, field, value);
  }

  @Override
  public boolean usesColors() {
    return barrier.usesColors();
  }

  private record Context(BarrierContext heap, Delays delays) implements BarrierContext {
    @Override
    public long read(long holder, int field) {
      delays.step();
      return heap.read(holder, field);
    }

    @Override
    public Color color(long object) {
      delays.step();
      return heap.color(object);
    }

    @Override
    public void shade(long object) {
      delays.step();
      heap.shade(object);
    }

    @Override
    public void regray(long object) {
      delays.step();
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
