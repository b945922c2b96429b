package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;

/** Ellis, Kovac and Boehm's GCBench. An operation is one tree, and the checksum counts nodes. */
final class GcBench implements Workload {
  private static final int STRETCH_DEPTH = 18;
  private static final int LONG_LIVED_DEPTH = 16;
  private static final int ARRAY_LENGTH = 500_000;
  private static final int MIN_DEPTH = 4;
  private static final int MAX_DEPTH = 16;
  private static final int NODE_PAYLOAD = 2 * Integer.BYTES;

  @Override
  public boolean hasEnd() {
    return true;
  }

  @Override
  public long run(Mutator m, Worker worker) {
    long nodes = buildAndDrop(m, worker, 1, STRETCH_DEPTH, false);
    if (!worker.next()) {
      return nodes;
    }
    int longLived = m.push(Trees.slots(LONG_LIVED_DEPTH));
    nodes += Trees.buildTopDown(m, longLived, LONG_LIVED_DEPTH, NODE_PAYLOAD);
    int array = m.push(1);
    m.allocate(array, 0, ARRAY_LENGTH * Double.BYTES);
    for (int i = 0; i < ARRAY_LENGTH / 2; i++) {
      m.writeLong(array, i * Double.BYTES, reciprocal(i));
    }
    for (int depth = MIN_DEPTH; depth <= MAX_DEPTH; depth += 2) {
      int trees = 2 * size(STRETCH_DEPTH) / size(depth);
      nodes += buildAndDrop(m, worker, trees, depth, true);
      nodes += buildAndDrop(m, worker, trees, depth, false);
    }
    if (Trees.count(m, longLived) != size(LONG_LIVED_DEPTH)
        || m.readLong(array, 1000 * Double.BYTES) != reciprocal(1000)) {
      throw new IllegalStateException("the long-lived data was overwritten");
    }
    return nodes;
  }

  private static long buildAndDrop(
      Mutator m, Worker worker, int trees, int depth, boolean topDown) {
    long nodes = 0;
    for (int i = 0; i < trees && worker.next(); i++) {
      int tree = m.push(Trees.slots(depth));
      nodes +=
          topDown
              ? Trees.buildTopDown(m, tree, depth, NODE_PAYLOAD)
              : Trees.buildBottomUp(m, tree, depth, NODE_PAYLOAD);
      m.pop(Trees.slots(depth));
    }
    return nodes;
  }

  private static int size(int depth) {
    return (1 << (depth + 1)) - 1;
  }

  private static long reciprocal(int i) {
    return Double.doubleToLongBits(1.0 / i);
  }
}
