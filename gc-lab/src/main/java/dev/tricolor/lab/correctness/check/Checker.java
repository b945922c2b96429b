package dev.tricolor.lab.correctness.check;

import static java.util.stream.Collectors.joining;

import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.model.Symmetry;
import dev.tricolor.lab.correctness.model.ValueUse;
import dev.tricolor.lab.result.Quantities;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Answers one question by searching, and claims no more than the search has shown. */
public final class Checker {
  private final Question question;
  private final SearchBudget budget;
  private final Set<ValueUse> uses = EnumSet.noneOf(ValueUse.class);
  private Bounds bounds;
  private int states;
  private int depth;

  private Checker(Question question, Bounds bounds, SearchBudget budget) {
    this.question = question;
    this.bounds = bounds;
    this.budget = budget;
  }

  public static Finding answer(Question question, Bounds bounds, SearchBudget budget) {
    return new Checker(question, bounds, budget).answer();
  }

  private Finding answer() {
    try {
      List<Step> loss = search();
      if (!loss.isEmpty()) {
        return loses(loss);
      }
      return uses.isEmpty() ? safe() : undecidable();
    } catch (ValueUse.Unexpected found) {
      // Start again, in a model in which what it looks at can make a difference.
      uses.add(found.use());
      bounds = found.use() == ValueUse.FIELD_NUMBERS ? bounds.withSeveralFields() : bounds;
      return answer();
    } catch (SearchBudget.Spent spent) {
      return stopped(String.valueOf(spent.getMessage()));
    } catch (OutOfMemoryError full) {
      // The table is garbage by now, so there is room to report.
      return stopped(
          "the memory limit of "
              + Quantities.bytes((double) Runtime.getRuntime().maxMemory())
              + " (-Xmx in TRICOLOR_JAVA_OPTS)");
    }
  }

  private List<Step> search() {
    var machine =
        new Machine(bounds.layout(question.memory()), question.barrier(), question.stacks(), uses);
    var symmetry = new Symmetry(machine, !uses.contains(ValueUse.REFERENCES));
    var search = new Search(machine, symmetry::representative, budget);
    try {
      return search.shortestLoss();
    } finally {
      states = search.states();
      depth = search.depth();
    }
  }

  private Finding loses(List<Step> loss) {
    String conclusion =
        "%s can lose an object. The shortest way takes %s steps, with at most %s."
            .formatted(question, loss.size() - 1, world());
    return finding(Verdict.LOSES, conclusion, loss);
  }

  private Finding safe() {
    String conclusion =
        ("%s loses nothing with at most %s. That covers every initial heap, every program of loads,"
                + " stores and allocations, and every interleaving (%s states). It leaves out swap,"
                + " compare-and-set, ranges, send, spawn and weak references.")
            .formatted(question, world(), Quantities.count(states));
    return finding(Verdict.SAFE, conclusion, List.of());
  }

  private Finding undecidable() {
    String conclusion =
        ("%s lost nothing with at most %s. But the barrier looks at %s, so a real heap may make it"
                + " act differently.")
            .formatted(
                question, world(), uses.stream().map(ValueUse::toString).collect(joining(" and ")));
    return finding(Verdict.INCONCLUSIVE, conclusion, List.of());
  }

  private Finding stopped(String limit) {
    String conclusion =
        "The search of %s stopped at %s, after %s states. With at most %s, any loss takes more than %s steps."
            .formatted(question, limit, Quantities.count(states), world(), depth);
    return finding(Verdict.INCONCLUSIVE, conclusion, List.of());
  }

  private String world() {
    return bounds.describe(question.memory());
  }

  private Finding finding(Verdict verdict, String conclusion, List<Step> steps) {
    return new Finding(
        question.barrier().name(),
        question.stacks(),
        question.memory(),
        verdict,
        states,
        conclusion,
        steps.isEmpty() ? null : steps.getFirst(),
        steps.stream().skip(1).toList());
  }
}
