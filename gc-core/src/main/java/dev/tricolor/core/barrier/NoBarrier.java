package dev.tricolor.core.barrier;

/** Tells the collector nothing. Safe only if the world stays stopped while it marks. */
final class NoBarrier implements Barrier {
  @Override
  public boolean usesColors() {
    return false;
  }
}
