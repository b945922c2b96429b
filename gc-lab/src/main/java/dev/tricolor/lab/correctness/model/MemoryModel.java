package dev.tricolor.lab.correctness.model;

import dev.tricolor.lab.door.Labels;

/** When other threads see a mutator's store. */
public enum MemoryModel {
  /** Sequential consistency: at once. */
  SC,
  /** Total store order, as on x86: after it leaves the mutator's store buffer. */
  TSO;

  @Override
  public String toString() {
    return Labels.of(this);
  }
}
