package dev.tricolor.lab.correctness.explain;

import static dev.tricolor.lab.correctness.model.StateLayout.FIRST_OBJECT;
import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.lab.correctness.check.Question;
import dev.tricolor.lab.correctness.model.BarrierProgram;
import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.correctness.model.Playthrough;
import dev.tricolor.lab.correctness.model.Rules;
import dev.tricolor.lab.correctness.model.State;
import dev.tricolor.lab.correctness.model.StateLayout;
import dev.tricolor.lab.correctness.model.StoryNames;
import dev.tricolor.lab.correctness.model.ValueUse;
import dev.tricolor.lab.correctness.stress.story.HeapSnapshot;
import dev.tricolor.lab.correctness.stress.story.ObjectNames;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.input.GraphFile;
import dev.tricolor.lab.workload.input.Inputs;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A graph made ready for the model. Its roots become the globals.
 *
 * @param slots how many the mutator has; with none, there is no mutator
 * @param held the objects that are in its first slots when marking begins
 */
record ModelGraph(GraphFile file, int markers, int slots, List<String> held) {
  private static final int MAX_OBJECTS = 50;
  private static final int MAX_REFERENCES = 200;

  ModelGraph {
    Graph graph = file.graph();
    if (graph.objects() > MAX_OBJECTS) {
      throw tooMany(graph.objects(), "objects", MAX_OBJECTS);
    }
    int references =
        graph.roots().length + IntStream.range(0, graph.objects()).map(graph::fields).sum();
    if (references > MAX_REFERENCES) {
      throw tooMany(references, "references", MAX_REFERENCES);
    }
  }

  static ModelGraph withMutator(String arrows, int slots, String... held) {
    return new ModelGraph(Inputs.parse(arrows, List.of()), 1, slots, List.of(held));
  }

  static ModelGraph withoutMutator(GraphFile file, int markers) {
    return new ModelGraph(file, markers, 0, List.of());
  }

  MoveChooser begin(Question rules) {
    StateLayout layout = layout(rules.memory());
    List<String> names = names();
    names.addFirst(new ObjectNames(names).of(HeapSnapshot.GLOBALS));
    var storyNames = new StoryNames(names, layout.mutators(), markers);
    var program = new BarrierProgram(rules.barrier(), layout, EnumSet.allOf(ValueUse.class));
    var machine =
        new Machine(
            layout, program, new Rules(rules.stacks(), rules.newborn(), Operations.BASIC, 1));
    State heap = heap(layout);
    for (int slot = 0; slot < held.size(); slot++) {
      heap.setSlot(0, slot, storyNames.reference(held.get(slot)));
    }
    return new MoveChooser(new Playthrough(machine, storyNames, heap));
  }

  private StateLayout layout(MemoryModel memory) {
    Graph graph = file.graph();
    int mutators = slots == 0 ? 0 : 1;
    List<Integer> fields = new ArrayList<>(List.of(graph.roots().length));
    for (int object = 0; object < graph.objects(); object++) {
      // A mutator needs somewhere to store, so then even a leaf has a field.
      fields.add(Math.max(graph.fields(object), mutators));
    }
    return new StateLayout(fields, mutators, slots, memory == MemoryModel.TSO ? 1 : 0);
  }

  private State heap(StateLayout layout) {
    Graph graph = file.graph();
    var heap = new State(layout);
    int[] roots = graph.roots();
    for (int root = 0; root < roots.length; root++) {
      heap.setField(GLOBALS, root, reference(roots[root]));
    }
    for (int object = 0; object < graph.objects(); object++) {
      heap.setColor(reference(object), Color.WHITE);
      for (int field = 0; field < graph.fields(object); field++) {
        heap.setField(reference(object), field, reference(graph.target(object, field)));
      }
    }
    return heap;
  }

  /** The name of each object. */
  List<String> names() {
    List<String> names = new ArrayList<>(file.names());
    while (names.size() < file.graph().objects()) {
      names.add("#" + names.size());
    }

    return names;
  }

  private static int reference(int object) {
    return object == Graph.NULL ? StateLayout.NULL : FIRST_OBJECT + object;
  }

  private static BadInputException tooMany(int count, String things, int most) {
    return new BadInputException(
        Quantities.format(
            "the graph has %,d %s, and explain draws at most %d", count, things, most));
  }
}
