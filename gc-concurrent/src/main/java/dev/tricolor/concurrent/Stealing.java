package dev.tricolor.concurrent;

import dev.tricolor.core.internal.text.Label;

/** How a marker that has run out of work finds more. */
public record Stealing(Victim victim, Amount amount) {
  public static final Stealing DEFAULT = new Stealing(Victim.RANDOM, Amount.HALF);

  /** Whose deque a thief tries. The last two are baselines without thieves. */
  public enum Victim {
    RANDOM,
    ROUND_ROBIN,
    /** The fuller of two random deques. */
    BEST_OF_TWO,
    /** Markers share only the roots, barrier buffers and overflow. */
    NONE,
    /** No deques: all spare work goes through one locked stack. */
    SHARED_QUEUE;

    @Override
    public String toString() {
      return Label.of(this);
    }
  }

  /** How much of the victim's deque a thief takes. */
  public enum Amount {
    ONE,
    HALF;

    @Override
    public String toString() {
      return Label.of(this);
    }
  }
}
