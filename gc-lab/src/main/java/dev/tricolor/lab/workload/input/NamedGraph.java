package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.IntColumn;
import dev.tricolor.lab.workload.graph.PackedGraph;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;

/** Builds a graph from edges between names, given in any order. */
final class NamedGraph {
  private static final int OBJECT_BYTES = 32;

  private static final List<String> NO_OBJECT =
      List.of("null", "NULL", "nil", "None", "NaN", "NA", "N/A", "n/a", "-");

  private final NameTable names = new NameTable();
  private final IntColumn targets = new IntColumn();

  // Each object's edges form a chain through `targets`, from the last given to the first.
  private final IntColumn lastEdge = new IntColumn();
  private final IntColumn previousEdge = new IntColumn();

  int object(String name) {
    int object = names.number(name);
    if (object == lastEdge.size()) {
      lastEdge.add(Graph.NULL);
    }
    return object;
  }

  void edge(int source, int target) {
    previousEdge.add(lastEdge.get(source));
    lastEdge.set(source, targets.size());
    targets.add(target);
  }

  /** With no roots named, the first object is the root. */
  GraphFile finish(Format format, List<String> roots, List<String> warnings) {
    if (names.isEmpty()) {
      throw new BadInputException("there are no edges");
    }
    var graph = new PackedGraph.Builder();
    for (String root : roots.isEmpty() ? List.of(names.getFirst()) : roots) {
      int object = names.find(Normalizer.normalize(root.strip(), Normalizer.Form.NFC));
      if (object < 0) {
        throw new BadInputException("--roots: no object is named '" + root + "'");
      }
      graph.root(object);
    }
    for (int object = 0; object < names.size(); object++) {
      for (int edge = reverse(lastEdge.get(object)); edge >= 0; edge = previousEdge.get(edge)) {
        graph.field(targets.get(edge));
      }
      graph.endObject(OBJECT_BYTES);
    }
    return new GraphFile(
        format,
        graph.build(),
        names,
        0,
        Stream.concat(warnings.stream(), doubtfulNames()).toList());
  }

  /** What a spreadsheet or a data frame leaves behind, and may not be meant as a name. */
  private Stream<String> doubtfulNames() {
    return Stream.concat(
        Stream.concat(NO_OBJECT.stream(), Token.ERROR_CELLS.stream())
            .filter(name -> names.find(name) >= 0)
            .map(name -> "'" + name + "' is read as the name of an object"),
        names.stream()
            .filter(name -> name.endsWith(".0") && names.find(wholePart(name)) >= 0)
            .limit(1)
            .map(name -> "'" + name + "' and '" + wholePart(name) + "' are read as two objects"));
  }

  private static String wholePart(String decimal) {
    return decimal.substring(0, decimal.lastIndexOf('.'));
  }

  /** Turns a chain round, so that fields keep the order of the file, and returns its new start. */
  private int reverse(int start) {
    int reversed = Graph.NULL;
    int edge = start;
    while (edge >= 0) {
      int rest = previousEdge.get(edge);
      previousEdge.set(edge, reversed);
      reversed = edge;
      edge = rest;
    }
    return reversed;
  }
}
