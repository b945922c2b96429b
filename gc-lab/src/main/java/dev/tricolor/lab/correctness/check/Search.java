package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.correctness.check.StateTable.NO_PARENT;

import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.Packing;
import dev.tricolor.lab.correctness.model.Playthrough;
import dev.tricolor.lab.correctness.model.State;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.model.StoryNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Visits every state of a machine breadth first, so the first loss that it meets is a shortest. */
final class Search {
  private final Machine machine;
  private final UnaryOperator<State> representative;
  private final SearchBudget budget;
  private final Packing packing;
  private final StateTable table;
  private int depth;

  /** States with the same {@code representative} are visited once. */
  Search(Machine machine, UnaryOperator<State> representative, SearchBudget budget) {
    this.machine = machine;
    this.representative = representative;
    this.budget = budget;
    packing = new Packing(machine.layout());
    table = new StateTable(packing.words());
  }

  /** The steps from the first pause to a loss, or none if there is no loss. */
  List<Step> shortestLoss() {
    InitialHeaps.forEach(
        machine.layout(),
        heap -> {
          budget.spend(table.size(), depth);
          visit(machine.firstPause(heap), NO_PARENT);
        });
    int endOfDepth = table.size();
    for (int number = 0; number < table.size(); number++) {
      if (number == endOfDepth) {
        depth++;
        endOfDepth = table.size();
      }
      budget.spend(table.size(), depth);
      State state = packing.unpack(table.state(number));
      for (Move move : machine.moves(state)) {
        State next = machine.after(state, move);
        if (move.kind() != Move.Kind.FINISH) {
          visit(next, number);
        } else if (next.lost().length > 0) {
          return retell(number, move);
        }
      }
    }
    return List.of();
  }

  int states() {
    return table.size();
  }

  /** No loss takes this many steps or fewer. */
  int depth() {
    return depth;
  }

  private void visit(State state, int parent) {
    // Nothing turns white again, so without a white object nothing is left to lose.
    if (state.hasWhiteObject()) {
      table.add(key(state), parent);
    }
  }

  private long[] key(State state) {
    return packing.pack(representative.apply(state));
  }

  /** The table holds representatives, whose names change from step to step. This undoes that. */
  private List<Step> retell(int last, Move finish) {
    List<long[]> path = new ArrayList<>();
    for (int number = last; number != NO_PARENT; number = table.parent(number)) {
      path.addFirst(table.state(number));
    }
    State heap = heapThatStarts(path.removeFirst());
    var playthrough = new Playthrough(machine, StoryNames.lettered(machine.layout()), heap);
    State state = machine.firstPause(heap);
    for (long[] next : path) {
      Move move = moveTo(next, state);
      playthrough.play(move, 0);
      state = machine.after(state, move);
    }
    playthrough.play(finish, 0);
    return playthrough.steps();
  }

  private State heapThatStarts(long[] first) {
    List<State> heaps = new ArrayList<>();
    InitialHeaps.forEach(
        machine.layout(),
        heap -> {
          if (heaps.isEmpty() && Arrays.equals(key(machine.firstPause(heap)), first)) {
            heaps.add(heap.copy());
          }
        });
    return heaps.getFirst();
  }

  private Move moveTo(long[] next, State state) {
    return machine.moves(state).stream()
        .filter(move -> move.kind() != Move.Kind.FINISH)
        .filter(move -> Arrays.equals(key(machine.after(state, move)), next))
        .findFirst()
        .orElseThrow();
  }
}
