package dev.tricolor.core.barrier;

/** How far marking has come with an object. */
public enum Color {
  /** Not reached yet. */
  WHITE,
  /** Reached, and waiting to be scanned. */
  GRAY,
  /** A marker has begun to scan it, or it was born during marking. */
  BLACK
}
