package dev.tricolor.core.barrier;

/**
 * What a mutator does around each access to a heap field or a global while marking is on.
 *
 * <p>A reference is an opaque {@code long}, and 0 is null. Globals are the fields of an ordinary
 * holder that starts gray. One instance serves every mutator, so a barrier keeps no state. No
 * safepoint falls between a hook and its access.
 */
public interface Barrier {
  /** Runs before {@code value} is written to the field, which still holds the old value. */
  default void beforeStore(BarrierContext heap, long holder, int field, long value) {}

  /** Runs after {@code value} was written to the field. */
  default void afterStore(BarrierContext heap, long holder, int field, long value) {}

  /** Runs after {@code value} was read from the field, before it reaches a stack slot. */
  default void afterLoad(BarrierContext heap, long holder, int field, long value) {}

  /**
   * Whether the hooks call {@link BarrierContext#color} or {@link BarrierContext#regray}. Telling
   * gray from black costs the markers an atomic operation for each object and a fence for each
   * batch.
   */
  default boolean usesColors() {
    return true;
  }
}
