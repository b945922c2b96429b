package dev.tricolor.core.barrier;

/** The deletion barrier: whatever was reachable when marking began gets marked. */
final class Yuasa implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    heap.shade(heap.read(holder, field));
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
