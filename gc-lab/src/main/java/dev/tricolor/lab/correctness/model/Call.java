package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

/**
 * One step of an operation: a call that the barrier makes on its context, or the write itself.
 * Components that its kind does not use are 0.
 */
record Call(Kind kind, int object, int field, int value, int expected) {
  enum Kind {
    READ,
    COLOR,
    SHADE,
    REGRAY,
    STACK_SCANNED,
    FENCE,
    STORE,
    SWAP,
    COMPARE_AND_SET
  }

  Call(Kind kind, int object, int field) {
    this(kind, object, field, NULL, NULL);
  }

  boolean isAnsweredByReference() {
    return kind == Kind.READ || kind == Kind.SWAP || kind == Kind.COMPARE_AND_SET;
  }

  FieldAccess access() {
    return new FieldAccess(object, field, value);
  }

  Call renamed(int[] names) {
    return new Call(kind, names[object], field, names[value], names[expected]);
  }
}
