package dev.tricolor.lab.correctness.model;

/** A reference on its way into a field or out of it. */
record FieldAccess(int holder, int field, int value) {
  FieldAccess renamed(int[] names) {
    return new FieldAccess(names[holder], field, names[value]);
  }
}
