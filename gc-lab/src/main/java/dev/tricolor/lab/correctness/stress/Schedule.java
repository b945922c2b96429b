package dev.tricolor.lab.correctness.stress;

import dev.tricolor.lab.door.Labels;

/** Who decides which thread runs next. */
public enum Schedule {
  /** The operating system, with threads running in parallel. */
  THREADS,
  /** The seed, with one thread running at a time. */
  SEEDED;

  @Override
  public String toString() {
    return Labels.of(this);
  }
}
