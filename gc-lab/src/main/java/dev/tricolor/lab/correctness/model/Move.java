package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

/**
 * One step that a marker or a mutator can take. Components that its kind does not use are 0.
 *
 * @param source the object that a copy reads
 */
public record Move(
    Kind kind,
    int mutator,
    int slot,
    int object,
    int field,
    int value,
    int source,
    int sourceField) {
  /** The kinds of step. */
  public enum Kind {
    /** A marker takes a gray object and begins to scan it. */
    BLACKEN,
    /** A marker reads the next field of an object, or shades what it found there. */
    SCAN,
    /** A mutator is stopped between two operations, and its slots are shaded. */
    SCAN_STACK,
    /** The last pause. */
    FINISH,
    /** The sweep, and the first pause of the next cycle. */
    NEXT_CYCLE,
    LOAD,
    /** A mutator takes the first step of a store, which is often one of its barrier's. */
    STORE,
    /** The first step of swapping a slot with a field. */
    SWAP,
    /**
     * The first step of a compare-and-set. The slot holds what it expects, and gets what it finds.
     */
    COMPARE_AND_SET,
    /**
     * A mutator reads one element of a range that it copies. It can be stopped between elements.
     */
    COPY,
    CLEAR,
    ALLOCATE_BLACK,
    ALLOCATE_WHITE,
    /** A mutator takes the next step of the operation that it is in. */
    CONTINUE,
    /** A mutator's oldest buffered store reaches memory. */
    DRAIN
  }

  public static final Move FINISH = onObject(Kind.FINISH, NULL);

  Move(Kind kind, int mutator, int slot, int object, int field, int value) {
    this(kind, mutator, slot, object, field, value, NULL, 0);
  }

  public static Move load(int mutator, int slot, int holder, int field) {
    return new Move(Kind.LOAD, mutator, slot, holder, field, NULL);
  }

  public static Move store(int mutator, int holder, int field, int value) {
    return new Move(Kind.STORE, mutator, 0, holder, field, value);
  }

  public static Move clear(int mutator, int slot) {
    return new Move(Kind.CLEAR, mutator, slot, NULL, 0, NULL);
  }

  static Move allocate(Kind kind, int mutator, int slot, int object) {
    return new Move(kind, mutator, slot, object, 0, NULL);
  }

  public static Move onObject(Kind kind, int object) {
    return new Move(kind, 0, 0, object, 0, NULL);
  }

  public static Move onMutator(Kind kind, int mutator) {
    return new Move(kind, mutator, 0, NULL, 0, NULL);
  }
}
