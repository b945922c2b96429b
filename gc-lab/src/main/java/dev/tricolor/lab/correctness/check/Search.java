package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.correctness.check.StateTable.NO_PARENT;

import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Visits every state breadth first, so the first loss that it meets is a shortest.
 *
 * <p>Threads expand a batch of states while the table stands still. Their finds then join it in the
 * order in which one thread would have made them, so the number of cores changes nothing.
 */
final class Search {
  private static final int PARALLEL_BATCH = 1 << 13;

  /** The first heap, and the moves that lose an object from it. */
  record Loss(State heap, List<Move> moves) {}

  private record Expansion(int parent, boolean loses, List<long[]> unseen) {}

  private final StateSpace space;
  private final Machine machine;
  private final SearchBudget budget;
  private final int batch;
  private final StateTable table;
  private int depth;

  Search(StateSpace space, SearchBudget budget, boolean parallel) {
    this.space = space;
    this.machine = space.machine;
    this.budget = budget;
    batch = parallel ? PARALLEL_BATCH : 1;
    table = new StateTable(space.keyWords());
  }

  Optional<Loss> shortestLoss() {
    InitialHeaps.forEach(
        machine.layout(),
        heap -> {
          budget.spend(table.size(), depth);
          long[] key = space.key(machine.firstPause(heap));
          if (key != null) {
            table.add(key, NO_PARENT);
          }
        });
    int endOfDepth = table.size();
    for (int next = 0; next < table.size(); ) {
      if (next == endOfDepth) {
        depth++;
        endOfDepth = table.size();
      }
      budget.spend(table.size(), depth);
      int end = Math.min(next + batch, endOfDepth);
      for (Expansion found :
          IntStream.range(next, end).parallel().mapToObj(this::expand).toList()) {
        if (found.loses) {
          return Optional.of(lossFrom(found.parent));
        }
        found.unseen.forEach(key -> table.add(key, found.parent));
        budget.hold(table.size());
      }
      next = end;
    }
    return Optional.empty();
  }

  int states() {
    return table.size();
  }

  /** No loss takes this many steps or fewer. */
  int depth() {
    return depth;
  }

  private Expansion expand(int number) {
    State state = space.state(table.state(number));
    List<long[]> unseen = new ArrayList<>();
    for (Move move : space.moves(state)) {
      if (space.isRedundant(state, move)) {
        continue;
      }
      State next = machine.after(state, move);
      if (next.hasEnded() && next.lost().length > 0) {
        return new Expansion(number, true, List.of());
      }
      long[] key = next.isSameAs(state) ? null : space.key(next);
      if (key != null && !table.contains(key)) {
        unseen.add(key);
      }
    }
    return new Expansion(number, false, unseen);
  }

  /** The table holds representatives, whose names change from step to step. This undoes that. */
  private Loss lossFrom(int last) {
    List<long[]> path = new ArrayList<>();
    for (int number = last; number != NO_PARENT; number = table.parent(number)) {
      path.addFirst(table.state(number));
    }
    State heap = heapThatStarts(path.removeFirst());
    State state = machine.firstPause(heap);
    List<Move> moves = new ArrayList<>();
    for (long[] next : path) {
      moves.add(moveTo(next, state));
      state = machine.after(state, moves.getLast());
    }
    moves.add(Move.FINISH);
    return new Loss(heap, moves);
  }

  private State heapThatStarts(long[] first) {
    List<State> heaps = new ArrayList<>();
    InitialHeaps.forEach(
        machine.layout(),
        heap -> {
          if (heaps.isEmpty() && Arrays.equals(space.key(machine.firstPause(heap)), first)) {
            heaps.add(heap.copy());
          }
        });
    return heaps.getFirst();
  }

  private Move moveTo(long[] next, State state) {
    return machine.moves(state).stream()
        .filter(move -> Arrays.equals(space.key(machine.after(state, move)), next))
        .findFirst()
        .orElseThrow();
  }
}
