package dev.tricolor.concurrent.event;

import dev.tricolor.core.internal.text.Label;

/** Why a cycle started. */
public enum Cause {
  /** The collector's own policy said that it was due. */
  TRIGGER,
  /** A mutator asked for it. */
  REQUEST,
  /** An allocation failed before the policy had made room. */
  NO_ROOM;

  @Override
  public String toString() {
    return Label.of(this);
  }
}
