package dev.tricolor.core.barrier;

/** Broken on any machine: the marker can scan the holder between the check and the store. */
final class CheckThenStore implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    if (heap.color(holder) == Color.BLACK) {
      heap.shade(value);
    }
  }
}
