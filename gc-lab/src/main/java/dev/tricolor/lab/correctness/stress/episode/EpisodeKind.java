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
  /** The collector runs only while the one mutator waits. */
  HELD_MARKERS,
  /** As a shrunk loss has it written down. */
  SCRIPTED;

  /** Whether one thread runs at a time, so that the episode can be repeated exactly. */
  public boolean takesTurns() {
    return this != FLAT_OUT && this != DELAYED;
  }

  /** Whether each access is a step, and goes into the history. That takes the fast paths away. */
  public boolean isWatched() {
    return this != FLAT_OUT && this != HELD_MARKERS;
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }
}
