package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.BarrierProgram.IDLE;
import static dev.tricolor.lab.correctness.model.StateLayout.FIRST_OBJECT;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.source.UserCode;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Asks whether a barrier that compares references has a path that only a large heap leads down.
 *
 * <p>It answers each read with null, with every object met so far, and with a new one. A path that
 * meets too many objects is harmless if it makes the same calls when two of them are one.
 */
public final class DistinctReferences {
  /** A holder, the old value and the new one. */
  public static final int MODELLED = 3;

  private static final int OBJECTS = 8;
  private static final int MAX_POINTS = 5_000;

  private final StateLayout layout = new StateLayout(Collections.nCopies(OBJECTS + 1, 1), 0, 0, 0);
  private final BarrierProgram program;

  private DistinctReferences(NamedBarrier barrier) {
    program = new BarrierProgram(barrier, layout, EnumSet.allOf(ValueUse.class));
  }

  /** False too if the paths are too many to tell. */
  public static boolean fewSuffice(NamedBarrier barrier) {
    var paths = new DistinctReferences(barrier);
    try {
      return paths.fewSuffice(Move.Kind.LOAD) && paths.fewSuffice(Move.Kind.STORE);
    } catch (BadInputException brokenRule) {
      if (UserCode.hung(brokenRule)) {
        throw brokenRule;
      }
      return false;
    }
  }

  private boolean fewSuffice(Move.Kind kind) {
    for (int value : List.of(NULL, FIRST_OBJECT, FIRST_OBJECT + 1)) {
      var operation = new Operation(kind, new FieldAccess(FIRST_OBJECT, 0, value));
      int highest = Math.max(FIRST_OBJECT, value);
      if (!fewSuffice(program.start(operation), new CallHistory(operation), highest)) {
        return false;
      }
    }
    return true;
  }

  /** The objects met so far are those up to {@code highest}. */
  private boolean fewSuffice(int point, CallHistory path, int highest) {
    if (point == IDLE) {
      return highest < FIRST_OBJECT + MODELLED || survivesSomeMerger(path, highest);
    }
    if (highest + 1 == layout.references() || program.size() > MAX_POINTS) {
      return false;
    }
    Call next = program.nextCall(point);
    return IntStream.of(path.possibleAnswers(next, layout))
        .filter(answer -> answer <= highest + 1)
        .allMatch(
            answer ->
                fewSuffice(
                    program.resume(point, answer),
                    path.after(next, answer),
                    next.isAnsweredByReference() ? Math.max(highest, answer) : highest));
  }

  private boolean survivesSomeMerger(CallHistory path, int highest) {
    for (int kept = FIRST_OBJECT; kept < highest; kept++) {
      for (int merged = kept + 1; merged <= highest; merged++) {
        int[] names = IntStream.range(0, layout.references()).toArray();
        names[merged] = kept;
        if (isRetraced(path, names)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isRetraced(CallHistory path, int[] names) {
    int point = program.start(path.operation().renamed(names));
    for (int i = 0; i < path.calls().size(); i++) {
      if (point == IDLE || !program.nextCall(point).equals(path.calls().get(i).renamed(names))) {
        return false;
      }
      point = program.resume(point, path.renamedAnswer(i, names));
    }
    return point == IDLE;
  }
}
