package dev.tricolor.lab.correctness.check;

import dev.tricolor.lab.correctness.model.Garbage;
import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.Packing;
import dev.tricolor.lab.correctness.model.PartialOrder;
import dev.tricolor.lab.correctness.model.State;
import dev.tricolor.lab.correctness.model.Symmetry;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The states of a machine and the moves between them, less those that reductions leave out. */
final class StateSpace {
  final Machine machine;

  private final Set<Reduction> reductions;
  private final Symmetry symmetry;
  private final PartialOrder partialOrder;
  private final Garbage garbage;
  private final Packing packing;

  StateSpace(Machine machine, Set<Reduction> reductions, boolean objectsAreInterchangeable) {
    this.machine = machine;
    this.reductions = reductions;
    symmetry = new Symmetry(machine, objectsAreInterchangeable);
    partialOrder = new PartialOrder(machine);
    garbage = new Garbage(machine);
    packing = new Packing(machine.layout());
  }

  List<Move> moves(State state) {
    return reductions.contains(Reduction.PARTIAL_ORDER)
        ? partialOrder.moves(state)
        : machine.moves(state);
  }

  boolean isRedundant(State state, Move move) {
    return reductions.contains(Reduction.SYMMETRY) && Symmetry.repeatsAnEarlierSlot(state, move);
  }

  /** The same for all states that count as one, or null if nothing can be lost from here on. */
  long @Nullable [] key(State state) {
    State kept = reductions.contains(Reduction.GARBAGE) ? garbage.forgotten(state) : state;
    if (!machine.canLose(kept)) {
      return null;
    }
    return packing.pack(
        reductions.contains(Reduction.SYMMETRY) ? symmetry.representative(kept) : kept);
  }

  int keyWords() {
    return packing.words();
  }

  State state(long[] key) {
    return packing.unpack(key);
  }
}
