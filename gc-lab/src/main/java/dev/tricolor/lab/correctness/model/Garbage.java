package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.FIRST_OBJECT;
import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import dev.tricolor.core.barrier.Color;

/** Makes states alike that differ only in what no mutator can reach again. */
public final class Garbage {
  private final Machine machine;
  private final StateLayout layout;

  public Garbage(Machine machine) {
    this.machine = machine;
    this.layout = machine.layout;
  }

  /**
   * A state with the same future. All that matters of an unreachable object is which white ones it
   * leads a marker to, and a white one that nothing leads to is as good as black and empty.
   */
  public State forgotten(State original) {
    int usable = withTargets(original, heldByMutators(original));
    if (!machine.isLastCycle(original) || usable == (1 << layout.references()) - 1) {
      return original;
    }
    State state = original.copy();
    int markable = withTargets(state, usable | heldByMarkers(state));
    for (int object = FIRST_OBJECT; object < layout.references(); object++) {
      if (has(usable, object)) {
        continue;
      }
      for (int field = 0; field < layout.fields(object); field++) {
        if (!has(markable, object) || !state.isWhite(state.field(object, field))) {
          state.setField(object, field, NULL);
        }
      }
      if (!has(markable, object) && state.isWhite(object)) {
        state.setColor(object, Color.BLACK);
      }
    }
    return state;
  }

  private int heldByMutators(State state) {
    int held = 1 << NULL | 1 << GLOBALS;
    for (int mutator = 0; mutator < layout.mutators(); mutator++) {
      held |= machine.program.held(state.point(mutator));
      for (int slot = 0; slot < layout.slots(); slot++) {
        held |= 1 << state.slot(mutator, slot);
      }
      for (FieldAccess store : state.buffer(mutator)) {
        held |= 1 << store.holder() | 1 << store.value();
      }
    }
    return held;
  }

  private int heldByMarkers(State state) {
    int held = 0;
    for (int object = GLOBALS; object < layout.references(); object++) {
      if (!state.isWhite(object)) {
        held |= 1 << object | 1 << state.found(object);
      }
    }
    return held;
  }

  /** The objects, and all that they lead to. */
  private int withTargets(State state, int objects) {
    int reached = objects & ((1 << layout.references()) - 1);
    for (int visited = 1 << NULL; visited != reached; ) {
      int object = Integer.numberOfTrailingZeros(reached & ~visited);
      visited |= 1 << object;
      for (int field = 0; field < layout.fields(object); field++) {
        reached |= 1 << state.field(object, field);
      }
    }
    return reached;
  }

  private static boolean has(int objects, int object) {
    return (objects & 1 << object) != 0;
  }
}
