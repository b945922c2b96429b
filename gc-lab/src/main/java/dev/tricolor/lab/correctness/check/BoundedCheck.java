package dev.tricolor.lab.correctness.check;

import dev.tricolor.lab.correctness.model.BarrierProgram;
import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.Playthrough;
import dev.tricolor.lab.correctness.model.StateLayout;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.model.StoryNames;
import dev.tricolor.lab.correctness.model.ValueUse;
import dev.tricolor.lab.result.Quantities;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The search of one question within one set of bounds. */
final class BoundedCheck {
  private final Question question;
  private final Set<ValueUse> uses;
  private Bounds bounds;
  private int states;
  private int depth;

  /** Adds to {@code uses} the ways in which the barrier is seen to use numbers. */
  BoundedCheck(Question question, Bounds bounds, Set<ValueUse> uses) {
    this.question = question;
    this.bounds = bounds;
    this.uses = uses;
  }

  /**
   * The steps from the first pause to a shortest loss, or none if there is no loss.
   *
   * @param cleared whether the barrier's bytecode raised no doubt
   */
  List<Step> shortestLoss(SearchBudget budget, boolean cleared) {
    bounds = uses.contains(ValueUse.FIELD_NUMBERS) ? bounds.withSeveralFields() : bounds;
    try {
      return search(budget, cleared && uses.isEmpty()).map(this::retell).orElse(List.of());
    } catch (ValueUse.Unexpected found) {
      // Start again, in a model in which what it looks at can make a difference.
      uses.add(found.use());
      return shortestLoss(budget, cleared);
    } catch (OutOfMemoryError full) {
      // The table is garbage by now, so there is room to report.
      throw new SearchBudget.Spent(
          "the memory limit of "
              + Quantities.bytes((double) Runtime.getRuntime().maxMemory())
              + " (-Xmx in TRICOLOR_JAVA_OPTS)");
    }
  }

  Bounds bounds() {
    return bounds;
  }

  int states() {
    return states;
  }

  /** No loss takes this many steps or fewer. */
  int depth() {
    return depth;
  }

  private Optional<Search.Loss> search(SearchBudget budget, boolean cleared) {
    StateLayout layout = bounds.layout(question.memory());
    Optional<BarrierProgram> complete =
        cleared
            ? BarrierProgram.complete(
                question.barrier(), layout, bounds.operations(), () -> budget.spend(0, 0))
            : Optional.empty();
    // A barrier with unknown paths might break a rule in a state that a reduction leaves out.
    var space =
        new StateSpace(
            machine(layout, complete.orElseGet(() -> program(layout))),
            complete.isPresent() ? EnumSet.allOf(Reduction.class) : EnumSet.of(Reduction.SYMMETRY),
            !uses.contains(ValueUse.REFERENCES));
    var search = new Search(space, budget, complete.isPresent());
    try {
      return search.shortestLoss();
    } finally {
      states = search.states();
      depth = search.depth();
    }
  }

  /** Plays the moves again on a program whose points each know their own history. */
  private List<Step> retell(Search.Loss loss) {
    StateLayout layout = bounds.layout(question.memory());
    var playthrough =
        new Playthrough(machine(layout, program(layout)), StoryNames.lettered(layout), loss.heap());
    loss.moves().forEach(move -> playthrough.play(move, 0));
    return playthrough.steps();
  }

  private BarrierProgram program(StateLayout layout) {
    return new BarrierProgram(question.barrier(), layout, uses);
  }

  private Machine machine(StateLayout layout, BarrierProgram program) {
    return new Machine(layout, program, bounds.rules(question));
  }
}
