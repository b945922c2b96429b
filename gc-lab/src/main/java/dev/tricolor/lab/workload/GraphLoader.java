package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.door.ObjectSizes;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Graph;

/** Builds a graph in a heap, under one object that holds its roots. */
public final class GraphLoader {
  /** The global that keeps the graph alive. */
  public static final int GLOBAL = 0;

  /** The live objects that are not the graph's: the holders of its roots and of the globals. */
  private static final int OWN_OBJECTS = 2;

  private static final int LARGE_GRAPH = 1_000_000;

  private GraphLoader() {}

  /** How many of a loaded graph's own objects a cycle marked. */
  public static long markedBy(CycleReport cycle) {
    return cycle.sizes().liveObjects() - OWN_OBJECTS;
  }

  public static void load(Graph graph, Mutator m) {
    if (graph.objects() > ObjectSizes.MAX_FIELDS) {
      throw new BadInputException(
          "a heap can load at most "
              + Quantities.count(ObjectSizes.MAX_FIELDS)
              + " objects, not "
              + Quantities.count(graph.objects()));
    }
    if (graph.objects() >= LARGE_GRAPH) {
      // The tables that read a graph outweigh it, so give them back before the arena fills.
      System.gc();
    }
    int table = m.push(3);
    int holder = table + 1;
    int target = table + 2;
    m.allocate(table, graph.objects(), 0);
    for (int object = 0; object < graph.objects(); object++) {
      m.allocate(target, graph.fields(object), graph.payloadBytes(object));
      m.store(table, object, target);
    }
    for (int object = 0; object < graph.objects(); object++) {
      m.load(holder, table, object);
      for (int field = 0, fields = graph.fields(object); field < fields; field++) {
        int index = graph.target(object, field);
        if (index != Graph.NULL) {
          m.load(target, table, index);
          m.store(holder, field, target);
        }
      }
    }
    int[] roots = graph.roots();
    m.allocate(holder, roots.length, 0);
    for (int i = 0; i < roots.length; i++) {
      m.load(target, table, roots[i]);
      m.store(holder, i, target);
    }
    m.storeGlobal(GLOBAL, holder);
    m.pop(3);
  }
}
