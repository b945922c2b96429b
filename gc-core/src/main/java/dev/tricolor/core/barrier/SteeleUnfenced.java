package dev.tricolor.core.barrier;

/** Broken by store buffers: the holder still looks gray while the marker reads the old value. */
final class SteeleUnfenced implements Barrier {
  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    heap.regray(holder);
  }
}
