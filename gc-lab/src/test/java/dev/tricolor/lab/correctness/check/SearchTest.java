package dev.tricolor.lab.correctness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.Packing;
import dev.tricolor.lab.correctness.model.State;
import dev.tricolor.lab.correctness.model.StateLayout;
import dev.tricolor.lab.correctness.model.Symmetry;
import dev.tricolor.lab.harness.NamedBarrier;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Symmetry and packing are where a search could skip a state without anyone noticing. */
class SearchTest {
  @ParameterizedTest
  @CsvSource({
    "hybrid, ONCE, SC, 1, 2",
    "yuasa, ONCE, SC, 2, 1",
    "baker, RESCAN, TSO, 1, 2",
    "steele-unfenced, RESCAN, TSO, 1, 2",
    "check-then-store, RESCAN, SC, 2, 1"
  })
  void symmetryChangesNeitherTheVerdictNorTheLengthOfTheTrace(
      String barrier, StackPolicy stacks, MemoryModel memory, int mutators, int slots) {
    Machine machine = machine(barrier, stacks, memory, new Bounds(2, 1, mutators, slots, 1));
    Search reduced = search(machine, new Symmetry(machine, true)::representative);
    Search full = search(machine, state -> state);

    assertThat(reduced.shortestLoss()).hasSameSizeAs(full.shortestLoss());
    assertThat(reduced.states()).isLessThan(full.states());
  }

  @Test
  void aPackedRepresentativeHasTheSameFuturesAsItsState() {
    Machine machine =
        machine("hybrid", StackPolicy.ONCE, MemoryModel.TSO, new Bounds(3, 2, 3, 2, 2));
    var symmetry = new Symmetry(machine, true);
    var packing = new Packing(machine.layout());
    var random = new Random(7);
    for (int walk = 0; walk < 40; walk++) {
      State state = machine.firstPause(randomHeap(machine.layout(), random));
      for (int step = 0; step < 40; step++) {
        State twin = packing.unpack(packing.pack(symmetry.representative(state)));
        assertThat(futures(machine, symmetry, twin)).isEqualTo(futures(machine, symmetry, state));
        List<Move> moves = machine.moves(state);
        state = machine.after(state, moves.get(random.nextInt(moves.size())));
      }
    }
  }

  @Test
  void theTableKeepsEveryDistinctStateAsItGrows() {
    var table = new StateTable(2);
    for (int i = 0; i < 200_000; i++) {
      table.add(new long[] {7, i % 100_000}, i);
    }

    assertThat(table.size()).isEqualTo(100_000);
    assertThat(table.state(99_999)).containsExactly(7, 99_999);
    assertThat(table.parent(99_999)).isEqualTo(99_999);
  }

  private static Set<String> futures(Machine machine, Symmetry symmetry, State state) {
    var packing = new Packing(machine.layout());
    return machine.moves(state).stream()
        .map(move -> packing.pack(symmetry.representative(machine.after(state, move))))
        .map(Arrays::toString)
        .collect(Collectors.toSet());
  }

  private static State randomHeap(StateLayout layout, Random random) {
    var heap = new State(layout);
    for (int object = StateLayout.GLOBALS; object < layout.references(); object++) {
      heap.setColor(object, Color.WHITE);
      for (int field = 0; field < layout.fields(object); field++) {
        heap.setField(object, field, random.nextInt(StateLayout.FIRST_OBJECT, layout.references()));
      }
    }
    return heap;
  }

  private static Machine machine(
      String barrier, StackPolicy stacks, MemoryModel memory, Bounds bounds) {
    return new Machine(bounds.layout(memory), NamedBarrier.builtIn(barrier), stacks, Set.of());
  }

  private static Search search(Machine machine, UnaryOperator<State> representative) {
    var budget = new SearchBudget(Duration.ofDays(1), SearchBudget.MAX_STATES, progress -> {});
    return new Search(machine, representative, budget);
  }
}
