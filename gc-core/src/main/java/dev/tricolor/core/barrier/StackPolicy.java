package dev.tricolor.core.barrier;

import dev.tricolor.core.internal.text.Label;

/** When a cycle scans the mutators' stacks, which have no barrier. */
public enum StackPolicy {
  /** Once each, one at a time, while the other mutators run. */
  ONCE,
  /** All together in the first pause. */
  SNAPSHOT,
  /** As {@link #ONCE}, and again in the last pause, which marks on to the end. */
  RESCAN;

  @Override
  public String toString() {
    return Label.of(this);
  }
}
