package dev.tricolor.lab.correctness.model;

import dev.tricolor.lab.door.Labels;

/** What a mutator's program may be made of. */
public enum Operations {
  /** Loads, stores and allocations. */
  BASIC,
  /** Also swap, compare-and-set and range copies. */
  ALL;

  @Override
  public String toString() {
    return Labels.of(this);
  }
}
