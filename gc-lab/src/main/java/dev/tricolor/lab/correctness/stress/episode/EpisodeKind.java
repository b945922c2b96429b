package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.lab.door.Labels;

/** How the threads of an episode are scheduled. */
public enum EpisodeKind {
  /** In parallel, with nothing swapped in that would slow the shipped fast paths. */
  FLAT_OUT,
  /** In parallel, with sleeps where the races are. */
  DELAYED,
  RANDOM_WALK,
  PCT,
  FEW_PREEMPTIONS,
  /** As a shrunk loss has it written down. */
  SCRIPTED;

  /** Whether one thread runs at a time, so that the episode can be repeated exactly. */
  public boolean takesTurns() {
    return this != FLAT_OUT && this != DELAYED;
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }
}
