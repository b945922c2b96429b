package dev.tricolor.core.barrier;

/** The heap as one mutator's barrier sees it. Other threads may run between any two calls. */
public interface BarrierContext {
  /** The reference that a field holds now. */
  long read(long holder, int field);

  /** The colour of an object. Null counts as black, since it never needs marking. */
  Color color(long object);

  /** Turns a white object gray. Null is ignored. */
  void shade(long object);

  /** Turns a black object gray, to be scanned again before marking ends. Null is ignored. */
  void regray(long object);

  /** Whether this mutator's stack has been scanned in this cycle. */
  boolean stackScanned();

  /** Makes this mutator's earlier stores visible before its later loads (a store-load fence). */
  void fence();
}
