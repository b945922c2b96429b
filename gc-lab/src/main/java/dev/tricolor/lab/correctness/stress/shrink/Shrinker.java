package dev.tricolor.lab.correctness.stress.shrink;

import dev.tricolor.lab.correctness.stress.schedule.Turn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Cuts a losing script down by delta debugging (Zeller and Hildebrandt, 2002): a change is kept if
 * the script is then simpler and still loses. Its effort is counted in turns, not in time, so a
 * seed always shrinks to the same script.
 */
public final class Shrinker {
  /** About what opening and closing a heap costs. */
  private static final int TURNS_PER_RUN = 300;

  private static final long EFFORT_TURNS = 2_500_000;

  /** Below this, changes that take a run for each pair of turns are worth trying. */
  private static final int FEW_OPERATIONS = 40;

  private static final Comparator<Script> SIMPLER =
      Comparator.comparingLong(Script::operations)
          .thenComparingInt(script -> script.workers().size())
          .thenComparingInt(script -> script.turns().size())
          .thenComparingInt(script -> script.settings().size())
          .thenComparingLong(Simplifications::weight);

  private final ScriptRun runner;
  private Script best;
  private long effort;

  private Shrinker(ScriptRun runner, Script losing) {
    this.runner = runner;
    this.best = losing;
  }

  /** Empty if the script does not lose again. */
  public static Optional<Script> shrink(ScriptRun runner, Script script) {
    ScriptRun.Replay first = runner.run(script);
    return first.loses()
        ? Optional.of(new Shrinker(runner, first.script()).shrink())
        : Optional.empty();
  }

  private Script shrink() {
    for (Script before = null; !best.equals(before) && hasEffortLeft(); ) {
      before = best;
      cutRanges(turn -> true);
      cutRanges(Script::isOperation);
      simplify(Simplifications::ofSetUp);
      if (best.operations() <= FEW_OPERATIONS) {
        simplify(Simplifications::ofSchedule);
        simplify(Simplifications::ofOperands);
        if (best.equals(before)) {
          simplify(Simplifications::ofPairs);
        }
      }
    }
    return best;
  }

  /** Tries to do without each half of these turns, then each quarter, and so on. */
  private void cutRanges(Predicate<Turn> which) {
    for (int size = Integer.highestOneBit(count(which)); size > 0; size /= 2) {
      for (int end = count(which);
          end > 0 && hasEffortLeft();
          end = Math.min(end - size, count(which))) {
        accept(without(which, end - size, end));
      }
    }
  }

  private int count(Predicate<Turn> which) {
    return (int) best.turns().stream().filter(which).count();
  }

  private Script without(Predicate<Turn> which, int from, int to) {
    List<Turn> kept = new ArrayList<>();
    int index = 0;
    for (Turn turn : best.turns()) {
      if (!which.test(turn) || index++ < from || index > to) {
        kept.add(turn);
      }
    }
    return best.with(kept);
  }

  /** After a change is kept, goes on at the same place among the new script's candidates. */
  private void simplify(Function<Script, List<Script>> candidatesOf) {
    List<Script> candidates = candidatesOf.apply(best);
    for (int i = 0; i < candidates.size() && hasEffortLeft(); ) {
      if (accept(candidates.get(i))) {
        candidates = candidatesOf.apply(best);
      } else {
        i++;
      }
    }
  }

  private boolean accept(Script candidate) {
    effort += TURNS_PER_RUN + candidate.turns().size();
    ScriptRun.Replay replay = runner.run(candidate);
    boolean isBetter = replay.loses() && SIMPLER.compare(replay.script(), best) < 0;
    best = isBetter ? replay.script() : best;
    return isBetter;
  }

  private boolean hasEffortLeft() {
    return effort < EFFORT_TURNS && !runner.isInterrupted();
  }
}
