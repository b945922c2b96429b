package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.correctness.model.StateLayout.FIRST_OBJECT;
import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.lab.correctness.model.State;
import dev.tricolor.lab.correctness.model.StateLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Every heap that a cycle can begin with, smallest first.
 *
 * <p>Garbage can play no part, so each object is either reachable or left for a mutator to
 * allocate.
 */
final class InitialHeaps {
  private final State heap;
  private final int firstUnborn;

  /** For each field and slot, the way to set it. */
  private final List<IntConsumer> places = new ArrayList<>();

  private InitialHeaps(StateLayout layout, int firstUnborn) {
    this.firstUnborn = firstUnborn;
    heap = new State(layout);
    // The last places fill first, and a trace reads best when it starts from slot 0.
    for (int mutator = layout.mutators() - 1; mutator >= 0; mutator--) {
      for (int slot = layout.slots() - 1; slot >= 0; slot--) {
        addSlot(mutator, slot);
      }
    }
    for (int object = GLOBALS; object < firstUnborn; object++) {
      heap.setColor(object, Color.WHITE);
      for (int field = 0; field < layout.fields(object); field++) {
        addField(object, field);
      }
    }
  }

  /** The action must copy a heap to keep it. */
  static void forEach(StateLayout layout, Consumer<State> action) {
    for (int firstUnborn = FIRST_OBJECT; firstUnborn <= layout.references(); firstUnborn++) {
      new InitialHeaps(layout, firstUnborn).fill(0, action);
    }
  }

  private void addSlot(int mutator, int slot) {
    places.add(value -> heap.setSlot(mutator, slot, value));
  }

  private void addField(int object, int field) {
    places.add(value -> heap.setField(object, field, value));
  }

  private void fill(int place, Consumer<State> action) {
    if (place == places.size()) {
      if (heap.reachable().cardinality() == firstUnborn - GLOBALS) {
        action.accept(heap);
      }
      return;
    }
    for (int value = NULL; value < firstUnborn; value++) {
      if (value != GLOBALS) {
        places.get(place).accept(value);
        fill(place + 1, action);
      }
    }
  }
}
