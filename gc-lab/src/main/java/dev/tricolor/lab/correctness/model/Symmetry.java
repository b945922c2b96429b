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
    for (Renaming renaming : renamings) {
      if (renamings.size() == 1 || renaming.sortsColors(state)) {
        State twin = renaming.apply(state);
        sortMutators(twin.cells);
        if (least == null || Arrays.compare(twin.cells, least.cells) < 0) {
          least = twin;
        }
      }
    }
    return requireNonNull(least);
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

    /** For each cell of the twin, the cell of the original that it comes from. */
    private final int[] sources = IntStream.range(0, layout.cells()).toArray();

    /** The twin of each point of the barrier, or {@code IDLE} until it is first needed. */
    private int[] points = new int[0];

    Renaming(int[] names) {
      this.names = names;
      for (int object = GLOBALS; object < names.length; object++) {
        for (int offset = 0; offset < StateLayout.FIELDS + layout.fields(object); offset++) {
          sources[layout.objectStart(names[object]) + offset] = layout.objectStart(object) + offset;
        }
      }
    }

    /** Only twins whose objects are in order of colour compete, which spares building the rest. */
    boolean sortsColors(State state) {
      for (int object = FIRST_OBJECT + 1; object < names.length; object++) {
        if (colorAfter(state, object - 1) > colorAfter(state, object)) {
          return false;
        }
      }
      return true;
    }

    private int colorAfter(State state, int object) {
      return state.cells[sources[layout.objectStart(object) + StateLayout.COLOR]];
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
