package dev.tricolor.core.barrier;

/** The retreating barrier: a black holder that changes is scanned again. */
final class Steele implements Barrier {
  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    // Pairs with the marker's fence between blackening and reading: it sees the store, or we see
    // black.
    heap.fence();
    heap.regray(holder);
  }
}
