package dev.tricolor.core.barrier;

/** The hybrid barrier as first proposed: a scanned stack skips Dijkstra's half. */
final class HybridConditional implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    heap.shade(heap.read(holder, field));
    if (!heap.stackScanned()) {
      heap.shade(value);
    }
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
