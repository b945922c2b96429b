package dev.tricolor.lab.correctness.stress.story;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.correctness.stress.program.Verb;
import org.jspecify.annotations.Nullable;

/** Something that happened in a recorded run, and the heap just after it. */
sealed interface Moment {
  HeapSnapshot heap();

  /** The collector has changed something, or has ended a {@code pause} or a {@code cycle}. */
  record OfCollector(HeapSnapshot heap, @Nullable PauseKind pause, @Nullable CycleReport cycle)
      implements Moment {}

  /** A mutator has done an operation, or a part of one. */
  record OfMutator(HeapSnapshot heap, String owner, Verb verb, Part part, String text)
      implements Moment {}

  /** What needs no comparing: how the story begins, or what the verifier said. */
  record Statement(HeapSnapshot heap, String actor, String text, int lost) implements Moment {}

  /** How much of an operation a moment has. */
  enum Part {
    WHOLE,
    FIRST,
    MIDDLE,
    LAST,
    /** More of what a whole operation has set off. */
    AFTERMATH
  }
}
