package dev.tricolor.core.barrier;

/** Broken by store buffers: the colour can be read before the marker can see the store. */
final class StoreThenCheck implements Barrier {
  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    if (heap.color(holder) == Color.BLACK) {
      heap.shade(value);
    }
  }
}
