package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.BarrierProgram.IDLE;
import static dev.tricolor.lab.correctness.model.StateLayout.FIRST_OBJECT;
import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks one state to stand for all that differ only in the order of objects, mutators or slots.
 *
 * <p>Every object must have the same number of fields.
 */
public final class Symmetry {
  private final StateLayout layout;
  private final BarrierProgram program;
  private final List<Renaming> renamings = new ArrayList<>();

  /** Objects are interchangeable only for a barrier that treats references as opaque. */
  public Symmetry(Machine machine, boolean objectsAreInterchangeable) {
    layout = machine.layout;
    program = machine.program;
    int[] identity = IntStream.range(0, layout.references()).toArray();
    addPermutations(identity, objectsAreInterchangeable ? FIRST_OBJECT : identity.length);
  }

  /** The least of the state's twins. */
  public State representative(State state) {
    State least = null;
    int[] ranks = ranks(state);
    for (Renaming renaming : renamings) {
      if (renamings.size() == 1 || renaming.sorts(ranks)) {
        State twin = renaming.apply(state);
        sortMutators(twin.cells);
        if (least == null || Arrays.compare(twin.cells, least.cells) < 0) {
          least = twin;
        }
      }
    }
    return requireNonNull(least);
  }

  /** Whether the same move on an earlier slot leads to a twin of this move's state. */
  public static boolean repeatsAnEarlierSlot(State state, Move move) {
    return move.slot() > 0
        && state.slotOf(move.mutator(), state.slot(move.mutator(), move.slot())) < move.slot();
  }

  /** For each object, a number that no renaming changes. */
  private int[] ranks(State state) {
    int[] ranks = new int[layout.references()];
    for (int object = GLOBALS; object < ranks.length; object++) {
      ranks[object] += state.cells[layout.objectStart(object) + StateLayout.COLOR] << 16;
      for (int field = 0; field < layout.fields(object); field++) {
        ranks[state.field(object, field)] += object == GLOBALS ? 1 << 12 : 1;
      }
    }
    for (int mutator = 0; mutator < layout.mutators(); mutator++) {
      for (int slot = 0; slot < layout.slots(); slot++) {
        ranks[state.slot(mutator, slot)] += 1 << 6;
      }
    }
    return ranks;
  }

  private void addPermutations(int[] names, int fixed) {
    if (fixed == names.length) {
      renamings.add(new Renaming(names));
    }
    for (int i = fixed; i < names.length; i++) {
      int[] swapped = names.clone();
      swapped[fixed] = names[i];
      swapped[i] = names[fixed];
      addPermutations(swapped, fixed + 1);
    }
  }

  /** Sorts the slots within each mutator's block, and then the blocks by insertion. */
  private void sortMutators(int[] cells) {
    int size = layout.mutatorStart(1) - layout.mutatorStart(0);
    for (int mutator = 0; mutator < layout.mutators(); mutator++) {
      int start = layout.mutatorStart(mutator);
      Arrays.sort(cells, start + StateLayout.SLOTS, layout.bufferStart(mutator));
      for (int at = start; at > layout.mutatorStart(0); at -= size) {
        if (Arrays.compare(cells, at - size, at, cells, at, at + size) > 0) {
          int[] earlier = Arrays.copyOfRange(cells, at - size, at);
          System.arraycopy(cells, at, cells, at - size, size);
          System.arraycopy(earlier, 0, cells, at, size);
        }
      }
    }
  }

  /** A permutation of the objects. */
  private final class Renaming {
    private final int[] names;
    private final int[] formerNames = new int[layout.references()];

    /** For each cell of the twin, the cell of the original that it comes from. */
    private final int[] sources = IntStream.range(0, layout.cells()).toArray();

    /**
     * The twin of each point of the barrier, or {@code IDLE} until it is first needed. With a
     * complete program it never grows, and threads that race to fill an entry write the same
     * number.
     */
    private int[] points = new int[program.size() + 1];

    Renaming(int[] names) {
      this.names = names;
      for (int object = GLOBALS; object < names.length; object++) {
        formerNames[names[object]] = object;
        for (int offset = 0; offset < StateLayout.FIELDS + layout.fields(object); offset++) {
          sources[layout.objectStart(names[object]) + offset] = layout.objectStart(object) + offset;
        }
      }
    }

    /** Only twins whose objects are in order of rank compete, which spares building the rest. */
    boolean sorts(int[] ranks) {
      for (int object = FIRST_OBJECT + 1; object < names.length; object++) {
        if (ranks[formerNames[object - 1]] > ranks[formerNames[object]]) {
          return false;
        }
      }
      return true;
    }

    State apply(State state) {
      var twin = new State(layout);
      for (int cell = 0; cell < sources.length; cell++) {
        int value = state.cells[sources[cell]];
        StateLayout.Content content = layout.content(cell);
        if (content == StateLayout.Content.REFERENCE) {
          value = names[value];
        } else if (content == StateLayout.Content.POINT && value != IDLE) {
          value = renamedPoint(value);
        }
        twin.cells[cell] = value;
      }
      return twin;
    }

    private int renamedPoint(int point) {
      if (point >= points.length) {
        points = Arrays.copyOf(points, 2 * point);
      }
      if (points[point] == IDLE) {
        points[point] = program.renamed(point, names);
      }
      return points[point];
    }
  }
}
