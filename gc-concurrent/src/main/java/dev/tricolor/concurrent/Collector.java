package dev.tricolor.concurrent;

import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.heap.Registry;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;

/** The collectors that a heap can have. */
public enum Collector {
  /** Background markers, paced to the heap goal, with assists. */
  GO("go"),
  /** As {@link #GO}, with the stacks scanned again in the last pause. */
  GO_1_5("go1.5"),
  /** As {@link #GO}, marking a snapshot of the heap as G1 does. */
  SATB("satb"),
  /** No marker threads: each KiB allocated pays for a step of marking. */
  LUA("lua"),
  /** As {@link #LUA} with longer steps, and some objects have no barrier. */
  RUBY("ruby"),
  /** The world stops for the whole collection. */
  STW("stw"),
  /** The world stops, and what is live is copied into the other half of the heap. */
  SEMISPACE("semispace"),
  /** A parallel copying nursery over a swept old space. */
  NURSERY("nursery"),
  /** Lua 5.4's generational mode, which marks in place. */
  LUA_5_4("lua5.4"),
  /** Ruby 3.3's generational collector: minors in one pause, and incremental majors. */
  RUBY_3("ruby3"),
  /** V8's: marks in the background, and evacuates the emptiest spans in the last pause. */
  V8("v8"),
  /** ZGC: marks and relocates while mutators run, behind a load barrier. */
  ZGC("zgc"),
  /** Frees an object when its count falls to zero, and collects cycles as CPython does. */
  REFCOUNT("refcount");

  private final String label;

  Collector(String label) {
    this.label = label;
  }

  public BuiltInBarrier barrier() {
    return Registry.describe(this).barrier();
  }

  public StackPolicy stacks() {
    return Registry.describe(this).stacks();
  }

  /** The colour of an object born during marking, with its own barrier and stack policy. */
  public Color allocates() {
    return Registry.describe(this).newborn();
  }

  /** Whether mutators do all the marking, in steps. */
  public boolean isIncremental() {
    return Registry.describe(this).pauses().contains(PauseKind.STEP);
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return label;
  }
}
