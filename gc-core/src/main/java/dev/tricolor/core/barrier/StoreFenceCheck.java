package dev.tricolor.core.barrier;

/** An insertion barrier that shades only for black holders, in the one order that is safe. */
final class StoreFenceCheck implements Barrier {
  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    // Pairs with the marker's fence between blackening and reading: it sees the store, or we see
    // black.
    heap.fence();
    if (heap.color(holder) == Color.BLACK) {
      heap.shade(value);
    }
  }
}
