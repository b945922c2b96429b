package dev.tricolor.lab.workload.input;

import com.carrotsearch.hppc.IntStack;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.IntColumn;
import dev.tricolor.lab.workload.graph.Payloads;
import dev.tricolor.lab.workload.input.Lines.Line;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a GarCoSim trace, and refuses one that no program could have written. */
final class TraceReader {
  private static final long MAX_BYTES = 1L << 48;
  private static final int MAX_FIELDS = 100_000_000;

  /** A thread and an object that it holds, or a class and one of its static fields. */
  record Root(long owner, long member) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Root root && owner == root.owner && member == root.member;
    }

    @Override
    public int hashCode() {
      return KeyedHash.of(owner, member);
    }
  }

  /** A root that was added twice must be removed twice. */
  private record CountedCell(int cell, long count) {}

  private final List<String> warnings = new ArrayList<>();
  private final Trace trace = new Trace(warnings);
  private final Liveness liveness = new Liveness();
  private final LongIntHashMap objects = new LongIntHashMap();
  private final IntColumn fieldCounts = new IntColumn();
  private final Map<Root, CountedCell> threadCells = new HashMap<>();
  private final Map<Root, Integer> staticCells = new HashMap<>();
  private final IntColumn cells = new IntColumn();
  private final IntStack freeCells = new IntStack();
  private final Payloads oversize = new Payloads();
  private boolean titled;
  private long needlessRemovals;

  private TraceReader() {}

  static Trace read(InputStream stream) throws IOException {
    var reader = new TraceReader();
    Lines.forEach(stream, reader.warnings, reader::readLine);
    return reader.finish();
  }

  private void readLine(Line line) {
    TraceLine operation = TraceLine.of(line);
    switch (operation.kind()) {
      case "" -> {}
      case "a" -> allocate(operation);
      case "+" -> addRoot(operation);
      case "-" -> removeRoot(operation);
      case "w" -> store(operation);
      case "c" -> storeStatic(operation);
      case "r", "s", "x" -> touch(operation);
      default -> skipTitle(operation);
    }
  }

  private void skipTitle(TraceLine operation) {
    Line line = operation.line();
    if (titled || trace.objects() > 0 || operation.kind().matches("[a-z]")) {
      throw line.mistake(
          "unknown operation '" + operation.kind() + "'; a trace has a, +, -, w, c, r, s and x");
    }
    titled = true;
    warnings.add("line " + line.number() + " is skipped as a title");
  }

  private void allocate(TraceLine operation) {
    long id = operation.get('O');
    if (id == 0 || objects.containsKey(id)) {
      throw operation
          .line()
          .mistake(
              "object "
                  + id
                  + (id == 0 ? " is null, and cannot be allocated" : " is allocated twice"));
    }
    int fields = (int) operation.get('N', MAX_FIELDS);
    long bytes = operation.get('S', MAX_BYTES);
    objects.put(id, trace.allocate(fields, bytes));
    oversize.count(fields, bytes);
    fieldCounts.add(fields);
    liveness.allocate();
  }

  private void addRoot(TraceLine operation) {
    int object = live(operation, 'O');
    var root = new Root(operation.get('T'), object);
    CountedCell held = threadCells.get(root);
    if (held == null) {
      int cell = takeCell();
      threadCells.put(root, new CountedCell(cell, 1));
      setCell(cell, object);
    } else {
      threadCells.put(root, new CountedCell(held.cell, held.count + 1));
    }
  }

  private void removeRoot(TraceLine operation) {
    var root = new Root(operation.get('T'), known(operation, 'O'));
    CountedCell held = threadCells.remove(root);
    if (held == null) {
      needlessRemovals++;
    } else if (held.count > 1) {
      threadCells.put(root, new CountedCell(held.cell, held.count - 1));
    } else {
      setCell(held.cell, Graph.NULL);
      freeCells.push(held.cell);
    }
  }

  private void store(TraceLine operation) {
    int holder = live(operation, 'P');
    long field = operation.get('#');
    if (holder == Graph.NULL || field >= fieldCounts.get(holder)) {
      throw operation.line().mistake("object " + operation.get('P') + " has no slot " + field);
    }
    int value = live(operation, 'O');
    trace.store(holder, (int) field, value);
    liveness.store(holder, (int) field, value);
  }

  private void storeStatic(TraceLine operation) {
    var field = new Root(operation.get('C'), operation.get('F'));
    setCell(staticCells.computeIfAbsent(field, absent -> takeCell()), live(operation, 'O'));
  }

  /** Reads, stores of plain data and locks change nothing, but they too need a live object. */
  private void touch(TraceLine operation) {
    if (operation.has('O')) {
      live(operation, 'O');
    }
    if (operation.has('P')) {
      live(operation, 'P');
    }
  }

  private int takeCell() {
    if (!freeCells.isEmpty()) {
      return freeCells.pop();
    }
    cells.add(Graph.NULL);
    return cells.size() - 1;
  }

  private void setCell(int cell, int value) {
    liveness.addToRootCount(value, 1);
    liveness.addToRootCount(cells.get(cell), -1);
    cells.set(cell, value);
    trace.setRoot(cell, value);
  }

  private int known(TraceLine operation, char letter) {
    long id = operation.get(letter);
    int object = objects.getOrDefault(id, Graph.NULL);
    if (id != 0 && object == Graph.NULL) {
      throw operation.line().mistake("object " + id + " is unknown: it has not been allocated");
    }
    return object;
  }

  private int live(TraceLine operation, char letter) {
    int object = known(operation, letter);
    if (object != Graph.NULL && liveness.isProvenDead(object)) {
      throw operation
          .line()
          .mistake("object " + operation.get(letter) + " is dead: no root leads to it any more");
    }
    return object;
  }

  private Trace finish() {
    if (trace.objects() == 0) {
      throw new BadInputException("the trace allocates nothing");
    }
    warnings.addAll(oversize.warnings());
    if (needlessRemovals > 0) {
      warnings.add(
          "lines that remove a root which the thread does not have, and so change nothing: "
              + Quantities.count(needlessRemovals));
    }
    if (liveness.unanswered() > 0) {
      warnings.add(
          "uses of objects that were too far from a root to be checked, and are taken as live: "
              + Quantities.count(liveness.unanswered()));
    }
    return trace;
  }
}
