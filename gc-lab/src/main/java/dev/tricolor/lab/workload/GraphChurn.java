package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.workload.graph.Graph;
import java.util.SplittableRandom;

/**
 * Loads a graph and churns it without changing what is reachable. Mutators walk it at random, take
 * edges out onto their stacks, and later put them back, sometimes through a new link object.
 */
public final class GraphChurn implements Workload {
  private static final int LOANS = 16;
  private static final int LONGEST_WALK = 64;
  private static final int SCRATCH_BYTES = 120;

  /** What tells a link from the graph's own objects, whose payloads are zero. */
  private static final long LINK = 1;

  private static final int CURSOR = 0;
  private static final int FRESH = 1;
  private static final int HOLDERS = 2;
  private static final int TARGETS = HOLDERS + LOANS;

  private final Graph graph;

  GraphChurn(Graph graph) {
    this.graph = graph;
  }

  public Graph graph() {
    return graph;
  }

  @Override
  public void setUp(Mutator m, int workers, long seed) {
    GraphLoader.load(graph, m);
  }

  /** The checksum is the number of edges that were taken out and put back. */
  @Override
  public long run(Mutator m, Worker worker) {
    SplittableRandom random = worker.random();
    m.push(TARGETS + LOANS);
    int[] fields = new int[LOANS];
    long moved = 0;
    while (worker.next()) {
      int loan = random.nextInt(LOANS);
      moved += putBack(m, loan, fields[loan], random.nextInt(4) == 0);
      step(m, random);
      if (m.fields(CURSOR) > 0 && !isLink(m, CURSOR)) {
        fields[loan] = random.nextInt(m.fields(CURSOR));
        m.move(HOLDERS + loan, CURSOR);
        // Atomic, so that only one mutator at a time has the edge.
        m.swap(CURSOR, fields[loan], TARGETS + loan);
      }
      m.allocate(FRESH, 0, SCRATCH_BYTES);
    }
    for (int loan = 0; loan < LOANS; loan++) {
      moved += putBack(m, loan, fields[loan], false);
    }
    return moved;
  }

  private static void step(Mutator m, SplittableRandom random) {
    if (!m.isNull(CURSOR) && m.fields(CURSOR) > 0 && random.nextInt(LONGEST_WALK) > 0) {
      m.load(CURSOR, CURSOR, random.nextInt(m.fields(CURSOR)));
    } else {
      m.clear(CURSOR);
    }
    if (m.isNull(CURSOR)) {
      m.loadGlobal(CURSOR, GraphLoader.GLOBAL);
    }
  }

  private static int putBack(Mutator m, int loan, int field, boolean throughLink) {
    int target = TARGETS + loan;
    if (m.isNull(target)) {
      return 0;
    }
    if (isLink(m, target)) {
      m.load(target, target, 0);
    }
    if (throughLink) {
      m.allocate(FRESH, 1, Long.BYTES);
      m.writeLong(FRESH, 0, LINK);
      m.store(FRESH, 0, target);
      m.move(target, FRESH);
    }
    m.store(HOLDERS + loan, field, target);
    m.clear(target);
    return 1;
  }

  private static boolean isLink(Mutator m, int slot) {
    return m.payloadBytes(slot) == Long.BYTES && m.readLong(slot, 0) == LINK;
  }
}
