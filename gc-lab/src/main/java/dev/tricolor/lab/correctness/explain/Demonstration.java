package dev.tricolor.lab.correctness.explain;

import static java.util.Objects.requireNonNullElse;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.check.Question;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.harness.NamedBarrier;
import org.jspecify.annotations.Nullable;

/** A script, the rules that it is played under, and the words that introduce it. */
record Demonstration(String title, String introduction, MoveScript script, Question rules) {
  static Demonstration of(
      String title,
      String introduction,
      MoveScript script,
      BuiltInBarrier barrier,
      StackPolicy stacks) {
    var rules = new Question(NamedBarrier.of(barrier), stacks, MemoryModel.SC);
    return new Demonstration(title, introduction, script, rules);
  }

  /** For a script with no mutator, where the rules make no difference. */
  static Demonstration quiet(String title, String introduction, MoveScript script) {
    return of(title, introduction, script, BuiltInBarrier.NONE, StackPolicy.ONCE);
  }

  /** The same moves under other rules. The introduction may no longer be true, so it goes. */
  Demonstration under(@Nullable NamedBarrier barrier, @Nullable StackPolicy stacks) {
    var other =
        new Question(
            requireNonNullElse(barrier, rules.barrier()),
            requireNonNullElse(stacks, rules.stacks()),
            rules.memory());
    return other.equals(rules) || script.modelGraph().slots() == 0
        ? this
        : new Demonstration(
            other.toString(), "The moves of \"" + title + "\", under these rules.", script, other);
  }

  Story story() {
    return new Story(title, introduction, script.play(rules));
  }
}
