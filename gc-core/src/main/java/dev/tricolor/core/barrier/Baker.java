package dev.tricolor.core.barrier;

/** The read barrier: a mutator never holds a white reference. */
final class Baker implements Barrier {
  @Override
  public void afterLoad(BarrierContext heap, long holder, int field, long value) {
    heap.shade(value);
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
