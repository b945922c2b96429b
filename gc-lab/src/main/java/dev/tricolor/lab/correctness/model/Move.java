package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

/** One step that a marker or a mutator can take. Components that its kind does not use are 0. */
public record Move(Kind kind, int mutator, int slot, int object, int field, int value) {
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
    LOAD,
    /** A mutator takes the first step of a store, which is often one of its barrier's. */
    STORE,
    CLEAR,
    ALLOCATE,
    /** A mutator takes the next step of the load or store that it is in. */
    CONTINUE,
    /** A mutator's oldest buffered store reaches memory. */
    DRAIN
  }

  public static final Move FINISH = onObject(Kind.FINISH, NULL);

  public static Move load(int mutator, int slot, int holder, int field) {
    return new Move(Kind.LOAD, mutator, slot, holder, field, NULL);
  }

  public static Move store(int mutator, int holder, int field, int value) {
    return new Move(Kind.STORE, mutator, 0, holder, field, value);
  }

  public static Move clear(int mutator, int slot) {
    return new Move(Kind.CLEAR, mutator, slot, NULL, 0, NULL);
  }

  static Move allocate(int mutator, int slot, int object) {
    return new Move(Kind.ALLOCATE, mutator, slot, object, 0, NULL);
  }

  public static Move onObject(Kind kind, int object) {
    return new Move(kind, 0, 0, object, 0, NULL);
  }

  public static Move onMutator(Kind kind, int mutator) {
    return new Move(kind, mutator, 0, NULL, 0, NULL);
  }
}
