package dev.tricolor.lab.correctness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.BarrierProgram;
import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.correctness.model.Packing;
import dev.tricolor.lab.correctness.model.Rules;
import dev.tricolor.lab.correctness.model.State;
import dev.tricolor.lab.correctness.model.StateLayout;
import dev.tricolor.lab.correctness.model.Symmetry;
import dev.tricolor.lab.harness.NamedBarrier;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Symmetry and packing are where a search could skip a state without anyone noticing. */
class SearchTest {
  @Test
  void aPackedRepresentativeHasTheSameFuturesAsItsState() {
    StateLayout layout = new Bounds(3, 2, 3, 2, 2, Operations.ALL, 1).layout(MemoryModel.TSO);
    var machine =
        new Machine(
            layout,
            new BarrierProgram(NamedBarrier.builtIn("hybrid"), layout, Set.of()),
            new Rules(StackPolicy.ONCE, Color.BLACK, Operations.ALL, 1));
    var symmetry = new Symmetry(machine, true);
    var packing = new Packing(machine.layout());
    var random = new Random(7);
    for (int walk = 0; walk < 40; walk++) {
      State state = machine.firstPause(randomHeap(machine.layout(), random));
      for (int step = 0; step < 40 && !state.hasEnded(); step++) {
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
}
