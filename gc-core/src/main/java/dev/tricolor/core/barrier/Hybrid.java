package dev.tricolor.core.barrier;

/** Go's barrier: Yuasa's half and Dijkstra's half, so that no stack is scanned twice. */
final class Hybrid implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    // A scanned stack may have loaded the old value, and this may be its last path in the heap.
    heap.shade(heap.read(holder, field));
    // An unscanned stack may hide the new value in a black holder, then drop its own copy.
    heap.shade(value);
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
