package dev.tricolor.concurrent.event;

import dev.tricolor.core.internal.text.Label;

/** Why a cycle started. */
public enum Cause {
  /** The collector's own policy said that it was due. */
  TRIGGER,
  /** A mutator asked for it. */
  REQUEST,
  /** An allocation failed before the policy had made room. */
  NO_ROOM,
  /** No mutator had run for some seconds, and the heap held memory that it might give back. */
  IDLE;

  @Override
  public String toString() {
    return Label.of(this);
  }
}
