package dev.tricolor.lab.scaling;

import com.carrotsearch.hppc.LongArrayList;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.lab.workload.graph.Graph;

/**
 * One marking of a graph, in the real markers' units: objects, and pieces of wide objects. As in
 * the real heap, one more object holds the roots. It is number 1 here, since 0 is null.
 */
final class GrayWork {
  private static final int HOLDER = 1;
  private static final int FIRST_OBJECT = 2;

  private final Graph graph;
  private final int[] roots;
  private final boolean[] marks;
  private final int[] addresses;
  private final long scanPicos;
  private final long popPicos;
  private long marked;

  GrayWork(Graph graph, Costs costs) {
    this.graph = graph;
    this.roots = graph.roots();
    this.marks = new boolean[FIRST_OBJECT + graph.objects()];
    this.addresses = layOut(graph);
    this.scanPicos = Costs.picos(costs.scanNs());
    this.popPicos = Costs.picos(costs.popNs());
  }

  long firstEntry() {
    return GrayEntry.of(HOLDER);
  }

  long marked() {
    return marked;
  }

  /** Whether the entry is one of the graph's objects, and not a later piece or the holder. */
  boolean isObject(long entry) {
    return !GrayEntry.isPart(entry) && GrayEntry.object(entry) != HOLDER;
  }

  boolean isWide(long entry) {
    return fields(entry) > GrayEntry.PIECE_FIELDS;
  }

  /** The same whoever scans it and whenever, which is why no schedule can beat the bound. */
  long picos(long entry) {
    return popPicos + scanPicos * (1 + end(entry) - start(entry));
  }

  long bytes(long entry) {
    return Layout.scanBytes(end(entry) - start(entry));
  }

  boolean liesBefore(long target, long holder) {
    return addresses[GrayEntry.object(target)] < addresses[GrayEntry.object(holder)];
  }

  boolean isNear(long target, long holder) {
    return Marker.isNear(addresses[GrayEntry.object(target)], addresses[GrayEntry.object(holder)]);
  }

  /** Adds the objects that the entry's fields lead to, or those of its first piece. */
  void addTargets(long entry, LongArrayList targets) {
    int object = GrayEntry.object(entry);
    for (int field = start(entry), end = end(entry); field < end; field++) {
      int target = object == HOLDER ? roots[field] : graph.target(object - FIRST_OBJECT, field);
      if (target != Graph.NULL) {
        targets.add(GrayEntry.of(target + FIRST_OBJECT));
      }
    }
  }

  boolean tryShade(long target) {
    int object = GrayEntry.object(target);
    if (marks[object]) {
      return false;
    }
    marks[object] = true;
    marked++;
    return true;
  }

  /** Empties {@code targets}, and adds those that were white to {@code found}. */
  void shadeAll(LongArrayList targets, LongArrayList found) {
    for (int index = 0; index < targets.size(); index++) {
      if (tryShade(targets.get(index))) {
        found.add(targets.get(index));
      }
    }
    targets.elementsCount = 0;
  }

  /** Adds what follows the first piece of a wide entry. */
  void split(long entry, LongArrayList found) {
    for (int level = GrayEntry.level(entry, fields(entry)) - 1; level >= 0; level--) {
      long part =
          GrayEntry.part(
              GrayEntry.object(entry), GrayEntry.firstPiece(entry) + (1 << level), level);
      if (start(part) < fields(entry)) {
        found.add(part);
      }
    }
  }

  /** End to end, with the holder last. The real heap also sorts objects into spans by size. */
  private static int[] layOut(Graph graph) {
    int[] addresses = new int[FIRST_OBJECT + graph.objects()];
    int next = 0;
    for (int object = 0; object < graph.objects(); object++) {
      addresses[FIRST_OBJECT + object] = next;
      next += Layout.granules(graph.fields(object), graph.payloadBytes(object));
    }
    addresses[HOLDER] = next;
    return addresses;
  }

  private int fields(long entry) {
    int object = GrayEntry.object(entry);
    return object == HOLDER ? roots.length : graph.fields(object - FIRST_OBJECT);
  }

  private static int start(long entry) {
    return GrayEntry.firstPiece(entry) * GrayEntry.PIECE_FIELDS;
  }

  private int end(long entry) {
    return Math.min(fields(entry), start(entry) + GrayEntry.PIECE_FIELDS);
  }
}
