package dev.tricolor.lab.correctness.stress.shrink;

import dev.tricolor.lab.correctness.model.Scene;
import dev.tricolor.lab.correctness.stress.parts.HeapView;
import dev.tricolor.lab.correctness.stress.program.HeapRecord;
import dev.tricolor.lab.correctness.stress.program.Interpreter;
import dev.tricolor.lab.correctness.stress.program.ObjectRecord;
import dev.tricolor.lab.correctness.stress.program.ProgramOperation;
import dev.tricolor.lab.correctness.stress.schedule.Turn;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.door.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pictures of a scripted run. References come from the program's record, so an object keeps its
 * letter wherever it moves. Colours come from the real heap.
 */
final class ScriptScenes {
  private static final String GLOBALS = "globals";
  private static final int LETTERS = 26;

  /** Of an object with more fields, or a deeper stack, only those that are ever used are shown. */
  static final int MOST_SHOWN = 8;

  private final LabHeap heap;
  private final HeapRecord record;
  private final Supplier<HeapView> view;
  private final List<Interpreter> mutators = new ArrayList<>();
  private final Map<Integer, Integer> addresses = new HashMap<>();
  private final SortedSet<Integer> usedFields = new TreeSet<>();
  private final SortedSet<Integer> usedGlobals = new TreeSet<>();
  private final SortedSet<Integer> usedSlots = new TreeSet<>();

  ScriptScenes(LabHeap heap, HeapRecord record, Supplier<HeapView> view, Script script) {
    this.heap = heap;
    this.record = record;
    this.view = view;
    for (Turn turn : script.turns()) {
      ProgramOperation operation = Script.operationOf(turn);
      for (int i = 0; operation != null && i < operation.verb().roles().size(); i++) {
        switch (operation.verb().roles().get(i)) {
          case TO, FROM -> usedSlots.add(operation.operand(i));
          case FIELD -> usedFields.add(operation.operand(i));
          case GLOBAL -> usedGlobals.add(operation.operand(i));
          default -> {}
        }
      }
    }
  }

  /** A, B, … in the order of allocation. */
  static @Nullable String name(int id) {
    if (id <= 0) {
      return id == 0 ? null : "?";
    }
    return (char) ('A' + (id - 1) % LETTERS)
        + (id > LETTERS ? String.valueOf((id - 1) / LETTERS) : "");
  }

  static String owner(Interpreter mutator) {
    return "mutator " + HeapView.idOf(mutator.stack().mutator());
  }

  void add(Interpreter mutator) {
    mutators.add(mutator);
  }

  /** The id of the object that is or last was here, or 0. */
  int idAt(int reference) {
    int stamped = view.get().idAt(reference);
    return stamped != 0
        ? stamped
        : addresses.keySet().stream()
            .filter(id -> Objects.equals(addresses.get(id), reference))
            .max(Integer::compare)
            .orElse(0);
  }

  /** {@code lost} is an id, or 0. */
  Scene take(int lost) {
    mutators.removeIf(mutator -> !mutator.stack().mutator().mailbox().isOpen() && lost == 0);
    locate();
    List<Scene.Node> objects = new ArrayList<>();
    objects.add(
        new Scene.Node(
            GLOBALS,
            color(heap.globals()),
            targets(
                record.globals(),
                shown(usedGlobals.isEmpty() ? 0 : usedGlobals.last() + 1, usedGlobals)),
            null));
    for (int id = 1; id <= record.objects(); id++) {
      ObjectRecord object = record.get(id);
      Integer address = addresses.get(id);
      String note = id == lost ? "lost" : null;
      objects.add(
          new Scene.Node(
              Objects.requireNonNull(name(id)),
              address == null ? "white" : color(address),
              targets(object, shown(object.fields(), usedFields)),
              note));
    }
    return new Scene(
        objects,
        mutators.stream().filter(mutator -> !mutator.hasExited()).map(this::stack).toList(),
        List.of());
  }

  private Scene.Stack stack(Interpreter mutator) {
    List<@Nullable String> slots = new ArrayList<>();
    shown(usedSlots.isEmpty() ? 0 : usedSlots.last() + 1, usedSlots)
        .forEach(slot -> slots.add(name(mutator.stack().get(slot).id())));
    return new Scene.Stack(
        owner(mutator),
        heap.isMarking() && LabHeap.isScanned(mutator.stack().mutator()),
        slots,
        List.of(),
        null);
  }

  private static List<@Nullable String> targets(ObjectRecord holder, List<Integer> fields) {
    List<@Nullable String> targets = new ArrayList<>();
    fields.forEach(
        field -> targets.add(field < holder.fields() ? name(holder.lastWritten(field)) : null));
    return targets;
  }

  private static List<Integer> shown(int count, SortedSet<Integer> used) {
    return count <= MOST_SHOWN
        ? IntStream.range(0, count).boxed().toList()
        : List.copyOf(used.headSet(count));
  }

  private String color(int reference) {
    return heap.isTracing() ? Labels.of(view.get().color(reference)) : "white";
  }

  /** Finds where each object now is, by walking the record and the heap side by side. */
  private void locate() {
    Set<Integer> seen = new HashSet<>();
    for (Interpreter mutator : mutators) {
      for (int slot = 0; slot < mutator.stack().depth(); slot++) {
        locate(
            mutator.stack().get(slot).id(), HeapView.slot(mutator.stack().mutator(), slot), seen);
      }
    }
    locateTargets(record.globals(), heap.globals(), seen);
  }

  private void locate(int id, int reference, Set<Integer> seen) {
    // In mid-operation the heap is ahead of the record, and a stamp then tells.
    int stamped = reference == 0 ? 0 : view.get().idAt(reference);
    if (id > 0 && reference != 0 && (stamped == 0 || stamped == id) && seen.add(id)) {
      addresses.put(id, reference);
      locateTargets(record.get(id), reference, seen);
    }
  }

  private void locateTargets(ObjectRecord holder, int reference, Set<Integer> seen) {
    for (int field = 0; field < holder.fields(); field++) {
      if (holder.lastWritten(field) > 0) {
        locate(holder.lastWritten(field), view.get().field(reference, field), seen);
      }
    }
  }
}
