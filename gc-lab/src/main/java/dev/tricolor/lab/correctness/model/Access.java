package dev.tricolor.lab.correctness.model;

/** A reference on its way into a field or out of it. */
record Access(int holder, int field, int value) {}
