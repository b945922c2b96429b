package dev.tricolor.lab.correctness.check;

/** A way to visit fewer states. None changes the verdict, or the length of a shortest loss. */
enum Reduction {
  /** States that differ in the order of objects, mutators or slots are one. */
  SYMMETRY,
  /** Steps whose order cannot matter are taken in one order. */
  PARTIAL_ORDER,
  /** States that differ in what no mutator can reach are one. */
  GARBAGE
}
