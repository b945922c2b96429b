package dev.tricolor.core.barrier;

/** The insertion barrier: no field ever gains a white value. */
final class Dijkstra implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    heap.shade(value);
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
