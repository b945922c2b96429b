package dev.tricolor.core.barrier;

/**
 * What a mutator does around every store, so that a minor collection can find each reference from
 * an old object to a young one without looking at the others.
 *
 * <p>A reference is an opaque {@code long}, and 0 is null. Globals are the fields of an old holder.
 * One instance serves every mutator. No collection falls between a hook and its store.
 */
public interface GenerationalBarrier {
  /** Runs before {@code value} is written to the field, which still holds the old value. */
  default void beforeStore(GenerationalContext heap, long holder, int field, long value) {}

  /** Runs after {@code value} was written to the field. */
  default void afterStore(GenerationalContext heap, long holder, int field, long value) {}
}
