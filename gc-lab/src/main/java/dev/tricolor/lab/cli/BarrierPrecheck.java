package dev.tricolor.lab.cli;

import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.check.Bounds;
import dev.tricolor.lab.correctness.check.Checker;
import dev.tricolor.lab.correctness.check.Question;
import dev.tricolor.lab.correctness.check.SearchBudget;
import dev.tricolor.lab.correctness.check.Widening;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.harness.Watchdog;
import dev.tricolor.lab.result.BadInputException;
import java.io.PrintWriter;
import java.time.Duration;

/** A short search of a user's barrier before it runs on real threads, which cannot replay it. */
final class BarrierPrecheck {
  private static final Bounds BOUNDS = new Bounds(2, 1, 1, 1, 1, Operations.BASIC, 1);
  private static final Duration TIME = Duration.ofSeconds(2);

  private BarrierPrecheck() {}

  /** Refuses a barrier that throws or loops. One that is not repeatable can run, with a warning. */
  static void run(NamedBarrier barrier, StackPolicy stacks, PrintWriter err) {
    if (!Watchdog.isUsers(barrier.barrier().getClass())) {
      return;
    }
    try {
      Checker.answer(
          new Question(barrier, stacks, MemoryModel.SC),
          Widening.none(BOUNDS),
          new SearchBudget(TIME, SearchBudget.MAX_STATES, progress -> {}));
    } catch (BadInputException objection) {
      // Only a throw or a time-out comes with a cause.
      if (objection.getCause() != null) {
        throw objection;
      }
      err.println("warning: " + objection.getMessage());
    }
  }
}
