package dev.tricolor.lab.correctness.check;

import static java.util.stream.Collectors.joining;

import dev.tricolor.lab.correctness.bytecode.BarrierAnalysis;
import dev.tricolor.lab.correctness.bytecode.Doubt;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.model.ValueUse;
import dev.tricolor.lab.result.Quantities;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Answers one question by searching, and claims no more than the searches have shown. */
public final class Checker {
  private static final int DOUBTS_SHOWN = 3;

  private final Question question;
  private final List<Doubt> doubts;
  private final Set<ValueUse> uses = EnumSet.noneOf(ValueUse.class);

  /** None of them lies within another. */
  private final List<Bounds> finished = new ArrayList<>();

  private long states;

  private Checker(Question question) {
    this.question = question;
    doubts = BarrierAnalysis.doubtsAbout(question.barrier());
  }

  public static Finding answer(Question question, Widening widening, SearchBudget budget) {
    var checker = new Checker(question);
    return checker.answer(checker.doubts.isEmpty() ? widening : widening.hopingForALoss(), budget);
  }

  private Finding answer(Widening widening, SearchBudget budget) {
    // Each question of a table widens for as long as it would if it were asked alone.
    Duration end = budget.elapsed().plus(widening.time());
    for (Bounds bounds :
        Stream.concat(widening.required().stream(), widening.further().stream()).toList()) {
      if (finished.stream().anyMatch(done -> done.covers(bounds))) {
        continue;
      }
      boolean required = widening.required().contains(bounds);
      var check = new BoundedCheck(question, bounds, uses);
      List<Step> loss;
      try {
        loss = check.shortestLoss(required ? budget : budget.endingAfter(end), doubts.isEmpty());
      } catch (SearchBudget.Spent spent) {
        if (required || budget.isInterrupted()) {
          return stopped(check, String.valueOf(spent.getMessage()));
        }
        return lostNothing(" A search with " + check.bounds() + " was left unfinished.");
      }
      states += check.states();
      if (!loss.isEmpty()) {
        return loses(check.bounds(), loss);
      }
      finished.removeIf(check.bounds()::covers);
      finished.add(check.bounds());
    }
    return lostNothing("");
  }

  private Finding loses(Bounds bounds, List<Step> loss) {
    String conclusion =
        "%s can lose an object. The shortest way takes %s steps, with at most %s, %s."
            .formatted(question, loss.size() - 1, bounds, memory(bounds));
    return finding(Verdict.LOSES, conclusion, loss);
  }

  private Finding lostNothing(String unfinished) {
    if (!doubts.isEmpty() || !uses.isEmpty()) {
      String conclusion =
          "%s cannot be called safe.%s It lost nothing %s"
              .formatted(question, objection(), covered());
      return finding(Verdict.INCONCLUSIVE, conclusion, List.of());
    }
    boolean compound = finished.stream().anyMatch(bounds -> bounds.operations() == Operations.ALL);
    String conclusion =
        ("%s loses nothing %sThat covers every initial heap, every program and every interleaving"
                + " (%s states).%s It leaves out %ssend, spawn, weak references and unprotected objects.")
            .formatted(
                question,
                covered() + (finished.size() == 1 ? " " : "\n"),
                Quantities.count(states),
                unfinished,
                compound ? "" : "swap, compare-and-set, ranges, ");
    return finding(Verdict.SAFE, conclusion, List.of());
  }

  private Finding stopped(BoundedCheck check, String limit) {
    states += check.states();
    String conclusion =
        "The search of %s stopped at %s, after %s states. With at most %s, %s, any loss takes more than %s steps.%s%s"
            .formatted(
                question,
                limit,
                Quantities.count(states),
                check.bounds(),
                memory(check.bounds()),
                check.depth(),
                objection(),
                finished.isEmpty() ? "" : " It lost nothing " + covered());
    return finding(Verdict.INCONCLUSIVE, conclusion, List.of());
  }

  private String objection() {
    String evidence =
        doubts.isEmpty()
            ? uses.stream().map(use -> "it looks at " + use).collect(joining("; "))
            : doubts.stream().limit(DOUBTS_SHOWN).map(Doubt::toString).collect(joining("; "));
    return evidence.isEmpty()
        ? ""
        : " A real heap may make the barrier act differently: %s. Try it on one with 'tricolor stress --barrier %s --stacks %s'."
            .formatted(evidence, question.barrier(), question.stacks());
  }

  private String covered() {
    String memory = memory(finished.getFirst());
    return finished.size() == 1
        ? "with at most " + finished.getFirst() + ", " + memory + "."
        : finished.stream()
            .map(Bounds::toString)
            .collect(joining(";\n  ", memory + ", with at most:\n  ", "."));
  }

  private String memory(Bounds bounds) {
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
        List.copyOf(finished),
        doubts,
        steps.isEmpty() ? null : steps.getFirst(),
        steps.stream().skip(1).toList());
  }
}
