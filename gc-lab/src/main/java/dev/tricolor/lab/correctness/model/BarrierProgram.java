package dev.tricolor.lab.correctness.model;

import com.carrotsearch.hppc.IntArrayList;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.source.UserCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A barrier's code as a decision graph, learnt by running it.
 *
 * <p>A point of the graph is a call that is about to be made, and each answer leads to another
 * point. Points are numbered, so a mutator's place inside Java code fits in one cell of a state.
 *
 * <p>An ordinary program is a tree that grows on demand. A {@link #complete} one knows every path,
 * has one point for all that have the same future, and may be read by several threads.
 */
public final class BarrierProgram {
  /** The point of a mutator that is between operations. */
  static final int IDLE = 0;

  static final int POINT_BITS = 18;

  private static final int UNKNOWN = -1;
  private static final int MAX_COMPLETION_STEPS = 100_000;

  /**
   * A place in the code.
   *
   * @param history one way to get here
   * @param successors the point that each answer leads to
   * @param held a bit for each reference that the rest of the operation may use without reading it
   */
  @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
  private record Point(CallHistory history, Call next, int[] successors, int held) {}

  private record Future(Call next, IntArrayList successors) {}

  private final BarrierProbe probe;
  private final StateLayout layout;
  private final List<Point> points = new ArrayList<>();
  private final Map<Operation, Integer> starts = new HashMap<>();
  private final Map<Future, Integer> futures = new HashMap<>();
  private int completionSteps;
  private boolean complete;

  /** A use of numbers that is not {@code expected} causes {@link ValueUse.Unexpected}. */
  public BarrierProgram(NamedBarrier barrier, StateLayout layout, Set<ValueUse> expected) {
    this.probe = new BarrierProbe(barrier, layout, expected);
    this.layout = layout;
  }

  /**
   * Follows every path in advance. Empty if there are too many, or if one breaks a rule: only a
   * search can tell whether any heap leads down that one. A hook that hangs is reported at once.
   *
   * @param checkpoint runs now and then, and may throw to give up
   */
  public static Optional<BarrierProgram> complete(
      NamedBarrier barrier, StateLayout layout, Operations operations, Runnable checkpoint) {
    var program = new BarrierProgram(barrier, layout, Set.of());
    try {
      for (Operation operation : Operation.all(layout, operations)) {
        program.starts.put(operation, program.followAll(new CallHistory(operation), checkpoint));
      }
    } catch (BadInputException | ValueUse.Unexpected failure) {
      if (UserCode.hung(failure)) {
        throw failure;
      }
      return Optional.empty();
    }
    program.complete = true;
    return Optional.of(program);
  }

  /** False only if it is certain that no such point makes this kind of call. */
  boolean mayCall(Call.Kind kind, IntPredicate point) {
    return !complete
        || IntStream.rangeClosed(1, size())
            .filter(each -> nextCall(each).kind() == kind)
            .anyMatch(point);
  }

  /**
   * False only if it is certain that the point's call cannot get both answers to different ends.
   */
  boolean tellsApart(int point, int answer, int other) {
    int[] successors = at(point).successors;
    return !complete || (successors[answer] != UNKNOWN && successors[answer] != successors[other]);
  }

  int size() {
    return points.size();
  }

  /** The first point of an operation. A load or a copy has read its value by then. */
  int start(Operation operation) {
    Integer known = starts.get(operation);
    return known != null
        ? known
        : starts.computeIfAbsent(operation, first -> discover(new CallHistory(first)));
  }

  /** The point that follows when this one's call gets the answer. */
  int resume(int point, int answer) {
    Point from = at(point);
    if (from.successors[answer] == UNKNOWN) {
      from.successors[answer] = discover(from.history.after(from.next, answer));
    }
    return from.successors[answer];
  }

  Call nextCall(int point) {
    return at(point).next;
  }

  CallHistory history(int point) {
    return at(point).history;
  }

  /** A bit for each reference that a mutator at this point may yet use without reading it. */
  int held(int point) {
    return point == IDLE ? 0 : at(point).held;
  }

  /** The same place in the code, had every reference {@code r} been {@code names[r]}. */
  int renamed(int point, int[] names) {
    CallHistory history = history(point);
    int twin = start(history.operation().renamed(names));
    for (int i = 0; i < history.calls().size(); i++) {
      twin = resume(twin, history.renamedAnswer(i, names));
    }
    return twin;
  }

  private int discover(CallHistory history) {
    if (complete) {
      throw new IllegalStateException("a complete program lacks " + history);
    }
    return probe
        .nextCall(history)
        .map(next -> add(new Point(history, next, unknownSuccessors(), ~0)))
        .orElse(IDLE);
  }

  private int followAll(CallHistory history, Runnable checkpoint) {
    checkpoint.run();
    if (++completionSteps > MAX_COMPLETION_STEPS) {
      throw tooManyPaths();
    }
    Call next = probe.nextCall(history).orElse(null);
    if (next == null) {
      return IDLE;
    }
    int[] successors = unknownSuccessors();
    int held = 1 << next.object() | 1 << next.value() | 1 << next.expected();
    for (int answer : history.possibleAnswers(next, layout)) {
      successors[answer] = followAll(history.after(next, answer), checkpoint);
      held |= held(successors[answer]) & ~(next.isAnsweredByReference() ? 1 << answer : 0);
    }
    var point = new Point(history, next, successors, held);
    return futures.computeIfAbsent(
        new Future(next, IntArrayList.from(successors)), first -> add(point));
  }

  private int[] unknownSuccessors() {
    int[] successors = new int[Math.max(layout.references(), State.COLORS.size())];
    Arrays.fill(successors, UNKNOWN);
    return successors;
  }

  private int add(Point point) {
    points.add(point);
    if (points.size() == 1 << POINT_BITS) {
      throw tooManyPaths();
    }
    return points.size();
  }

  private static BadInputException tooManyPaths() {
    return new BadInputException(
        "the barrier has too many paths to follow. Does it loop for ever?");
  }

  private Point at(int point) {
    return points.get(point - 1);
  }
}
