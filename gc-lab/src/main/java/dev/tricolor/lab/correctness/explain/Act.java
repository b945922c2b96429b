package dev.tricolor.lab.correctness.explain;

import static java.util.Objects.requireNonNullElse;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.check.Question;
import dev.tricolor.lab.correctness.model.Memory;
import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.harness.NamedBarrier;
import org.jspecify.annotations.Nullable;

/** A plot, the rules that it is played under, and the words that introduce it. */
record Act(String title, String introduction, Plot plot, Question rules) {
  static Act of(
      String title, String introduction, Plot plot, BuiltInBarrier barrier, StackPolicy stacks) {
    var rules = new Question(NamedBarrier.of(barrier), stacks, Memory.SC);
    return new Act(title, introduction, plot, rules);
  }

  /** For a plot with no mutator, where the rules make no difference. */
  static Act quiet(String title, String introduction, Plot plot) {
    return of(title, introduction, plot, BuiltInBarrier.NONE, StackPolicy.ONCE);
  }

  /** The same moves under other rules. The introduction may no longer be true, so it goes. */
  Act under(@Nullable NamedBarrier barrier, @Nullable StackPolicy stacks) {
    var other =
        new Question(
            requireNonNullElse(barrier, rules.barrier()),
            requireNonNullElse(stacks, rules.stacks()),
            rules.memory());
    return other.equals(rules) || plot.stage().slots() == 0
        ? this
        : new Act(
            other.toString(), "The moves of \"" + title + "\", under these rules.", plot, other);
  }

  Story story() {
    return new Story(title, introduction, plot.play(rules));
  }
}
