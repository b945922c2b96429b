package dev.tricolor.lab.correctness.model;

import dev.tricolor.lab.result.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A barrier's code as a decision tree, grown on demand by running it.
 *
 * <p>A point of the tree is a call that is about to be made, and each answer leads to another
 * point. Points are numbered, so a mutator's place inside Java code fits in one cell of a state.
 */
final class BarrierProgram {
  /** The point of a mutator that is between operations. */
  static final int IDLE = 0;

  static final int POINT_BITS = 18;

  private record Point(CallHistory history, Call next, Map<Integer, Integer> successors) {}

  private final BarrierProbe probe;
  private final List<Point> points = new ArrayList<>();
  private final Map<FieldAccess, Integer> loads = new HashMap<>();
  private final Map<FieldAccess, Integer> stores = new HashMap<>();

  BarrierProgram(BarrierProbe probe) {
    this.probe = probe;
  }

  /** The first point of a store, or the point after a load has read its value. */
  int start(boolean isStore, FieldAccess access) {
    return (isStore ? stores : loads)
        .computeIfAbsent(access, first -> discover(new CallHistory(isStore, first)));
  }

  /** The point that follows when this one's call gets the answer. */
  int resume(int point, int answer) {
    Point from = at(point);
    return from.successors.computeIfAbsent(
        answer, first -> discover(from.history.after(from.next, first)));
  }

  Call nextCall(int point) {
    return at(point).next;
  }

  CallHistory history(int point) {
    return at(point).history;
  }

  /** The same place in the code, had every reference {@code r} been {@code names[r]}. */
  int renamed(int point, int[] names) {
    CallHistory history = history(point);
    FieldAccess access = history.access();
    var renamedAccess =
        new FieldAccess(names[access.holder()], access.field(), names[access.value()]);
    int twin = start(history.isStore(), renamedAccess);
    for (int i = 0; i < history.calls().size(); i++) {
      int answer = history.answers().get(i);
      twin = resume(twin, history.calls().get(i).kind() == Call.Kind.READ ? names[answer] : answer);
    }
    return twin;
  }

  private int discover(CallHistory history) {
    return probe.nextCall(history).map(next -> add(history, next)).orElse(IDLE);
  }

  private int add(CallHistory history, Call next) {
    points.add(new Point(history, next, new HashMap<>()));
    if (points.size() == 1 << POINT_BITS) {
      throw new BadInputException(
          "the barrier has too many paths to follow. Does it loop for ever?");
    }
    return points.size();
  }

  private Point at(int point) {
    return points.get(point - 1);
  }
}
