package dev.tricolor.lab.correctness.stress.schedule;

import java.util.List;

/** Decides whose turn it is. */
public interface Chooser {
  /** One of {@code ready}, which is in the order of birth and never empty. */
  Actor choose(List<Actor> ready);

  /** The turn goes to one whose wait is over, which is no choice. */
  default void woken(Actor actor) {}

  /** A cycle is due. */
  default void newRound() {}
}
