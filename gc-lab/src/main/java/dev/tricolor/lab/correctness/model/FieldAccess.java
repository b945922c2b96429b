package dev.tricolor.lab.correctness.model;

/** A reference on its way into a field or out of it. */
record FieldAccess(int holder, int field, int value) {}
