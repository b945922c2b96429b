package dev.tricolor.concurrent;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;

/** A style of marking: a barrier, a stack policy, and who marks when. */
public enum Collector {
  /** Background markers, paced to the heap goal, with assists. */
  GO("go", BuiltInBarrier.HYBRID, StackPolicy.ONCE),
  /** As {@link #GO}, with the stacks scanned again in the last pause. */
  GO_1_5("go1.5", BuiltInBarrier.DIJKSTRA, StackPolicy.RESCAN),
  /** As {@link #GO}, marking a snapshot of the heap as G1 does. */
  SATB("satb", BuiltInBarrier.YUASA, StackPolicy.SNAPSHOT),
  /** No marker threads: each KiB allocated pays for a step of marking. */
  LUA("lua", BuiltInBarrier.STEELE, StackPolicy.RESCAN),
  /** As {@link #LUA} with longer steps, and some objects have no barrier. */
  RUBY("ruby", BuiltInBarrier.STEELE, StackPolicy.RESCAN),
  /** The world stops for the whole collection. */
  STW("stw", BuiltInBarrier.NONE, StackPolicy.SNAPSHOT);

  private final String label;
  private final BuiltInBarrier barrier;
  private final StackPolicy stacks;

  Collector(String label, BuiltInBarrier barrier, StackPolicy stacks) {
    this.label = label;
    this.barrier = barrier;
    this.stacks = stacks;
  }

  public BuiltInBarrier barrier() {
    return barrier;
  }

  public StackPolicy stacks() {
    return stacks;
  }

  /** Whether mutators do all the marking, in steps. */
  public boolean isIncremental() {
    return this == LUA || this == RUBY;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return label;
  }
}
