package dev.tricolor.lab.workload.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What a breadth-first walk finds out about a graph.
 *
 * @param edges the fields of all objects that are not null
 * @param reachableFields the fields of reachable objects, null or not: what marking reads
 * @param depth the number of levels; the roots are the first
 * @param widestLevel the most objects on one level
 * @param widestObject the most fields in one reachable object
 * @param widthByLevel the levels in order, in at most 64 bands of equal depth
 */
public record Profile(
    int objects,
    int reachable,
    int roots,
    long edges,
    long reachableFields,
    int depth,
    int widestLevel,
    int widestObject,
    List<Band> widthByLevel) {
  private static final int MAX_BANDS = 64;

  /** A run of levels, and the objects on all of them together. */
  public record Band(int firstLevel, int levels, int objects) {}

  public static Profile of(Graph graph) {
    var seen = new BitSet(graph.objects());
    var queue = new IntColumn();
    for (int root : graph.roots()) {
      visit(root, seen, queue);
    }
    int roots = queue.size();
    var widths = new IntColumn();
    int widestLevel = 0;
    int widestObject = 0;
    long reachableFields = 0;
    int next = 0;
    while (next < queue.size()) {
      int levelEnd = queue.size();
      widths.add(levelEnd - next);
      widestLevel = Math.max(widestLevel, levelEnd - next);
      for (; next < levelEnd; next++) {
        int object = queue.get(next);
        int fields = graph.fields(object);
        reachableFields += fields;
        widestObject = Math.max(widestObject, fields);
        for (int field = 0; field < fields; field++) {
          visit(graph.target(object, field), seen, queue);
        }
      }
    }
    return new Profile(
        graph.objects(),
        queue.size(),
        roots,
        countEdges(graph),
        reachableFields,
        widths.size(),
        widestLevel,
        widestObject,
        bands(widths));
  }

  private static void visit(int object, BitSet seen, IntColumn queue) {
    if (object != Graph.NULL && !seen.get(object)) {
      seen.set(object);
      queue.add(object);
    }
  }

  private static long countEdges(Graph graph) {
    long edges = 0;
    for (int object = 0; object < graph.objects(); object++) {
      for (int field = 0; field < graph.fields(object); field++) {
        edges += graph.target(object, field) == Graph.NULL ? 0 : 1;
      }
    }
    return edges;
  }

  private static List<Band> bands(IntColumn widths) {
    int step = Math.ceilDiv(widths.size(), MAX_BANDS);
    List<Band> bands = new ArrayList<>();
    for (int first = 0; first < widths.size(); first += step) {
      int levels = Math.min(step, widths.size() - first);
      int objects = 0;
      for (int level = first; level < first + levels; level++) {
        objects += widths.get(level);
      }
      bands.add(new Band(first, levels, objects));
    }
    return List.copyOf(bands);
  }
}
