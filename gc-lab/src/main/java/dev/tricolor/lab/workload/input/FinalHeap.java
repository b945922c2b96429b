package dev.tricolor.lab.workload.input;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.IntColumn;
import dev.tricolor.lab.workload.graph.PackedGraph;

/** The heap that a trace leaves, had nothing been collected. */
final class FinalHeap implements Trace.Player {
  private static final int MAX_FIELDS = 100_000_000;

  // Fields are numbered across all objects, and only those that were stored take memory.
  private final IntColumn firstField = new IntColumn();
  private final IntIntHashMap targets = new IntIntHashMap();
  private final IntColumn sizes = new IntColumn();
  private final IntColumn rootCells = new IntColumn();

  private FinalHeap() {
    firstField.add(0);
  }

  static Graph of(Trace trace) {
    var heap = new FinalHeap();
    trace.play(heap);
    return heap.pack();
  }

  @Override
  public void allocate(int object, int fields, long bytes) {
    int end = firstField.get(object) + fields;
    if (end > MAX_FIELDS) {
      throw new BadInputException(
          Quantities.format(
              "the trace allocates more than the limit of %,d references for one graph;"
                  + " 'tricolor run --workload' can replay it",
              MAX_FIELDS));
    }
    firstField.add(end);
    sizes.add((int) Math.min(bytes, Integer.MAX_VALUE));
  }

  @Override
  public void store(int holder, int field, int value) {
    targets.put(firstField.get(holder) + field, value);
  }

  @Override
  public void setRoot(int cell, int value) {
    while (cell >= rootCells.size()) {
      rootCells.add(Graph.NULL);
    }
    rootCells.set(cell, value);
  }

  @Override
  public void forget(int object) {}

  private Graph pack() {
    var graph = new PackedGraph.Builder();
    for (int cell = 0; cell < rootCells.size(); cell++) {
      graph.root(rootCells.get(cell));
    }
    for (int object = 0; object < sizes.size(); object++) {
      for (int field = firstField.get(object); field < firstField.get(object + 1); field++) {
        graph.field(targets.getOrDefault(field, Graph.NULL));
      }
      graph.endObject(sizes.get(object));
    }
    return graph.build();
  }
}
