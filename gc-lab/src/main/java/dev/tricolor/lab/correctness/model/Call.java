package dev.tricolor.lab.correctness.model;

/** One step of an operation: a call that the barrier makes on its context, or the store itself. */
record Call(Kind kind, int object, int field) {
  enum Kind {
    READ,
    COLOR,
    SHADE,
    REGRAY,
    STACK_SCANNED,
    FENCE,
    STORE
  }
}
