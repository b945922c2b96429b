package dev.tricolor.concurrent.event;

import dev.tricolor.core.internal.text.Label;

/** Why the world stopped. */
public enum PauseKind {
  /** To turn the barrier on. */
  MARK_START,
  /** To mark a little, in an incremental collector. */
  STEP,
  /** To end marking, but there was work left. */
  MARK_RETRY,
  /** To end marking. */
  MARK_END,
  /** For a whole collection. */
  FULL,
  /** For a whole collection of the young objects. */
  MINOR,
  /** For a whole collection of both generations. */
  MAJOR,
  /** To relocate what the roots lead to, so that the rest can move while mutators run. */
  RELOCATE_START;

  @Override
  public String toString() {
    return Label.of(this);
  }
}
