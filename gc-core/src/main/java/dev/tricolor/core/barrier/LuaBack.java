package dev.tricolor.core.barrier;

/** Lua's barrier for tables: a black holder is scanned again only if it gains a white value. */
final class LuaBack implements Barrier {
  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    // Pairs with the marker's fence between blackening and reading: it sees the store, or we see
    // black.
    heap.fence();
    if (heap.color(value) == Color.WHITE) {
      heap.regray(holder);
    }
  }
}
