package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;

/**
 * The Benchmarks Game's binary-trees. An operation is one tree, and the checksum sums its counts.
 */
final class BinaryTrees implements Workload {
  private static final int MIN_DEPTH = 4;

  private final int maxDepth;

  BinaryTrees(int depth) {
    maxDepth = Math.max(MIN_DEPTH + 2, depth);
  }

  @Override
  public boolean hasEnd() {
    return true;
  }

  @Override
  public long run(Mutator m, Worker worker) {
    long nodes = worker.next() ? buildAndCount(m, maxDepth + 1) : 0;
    if (!worker.next()) {
      return nodes;
    }
    int longLived = m.push(Trees.slots(maxDepth));
    Trees.buildBottomUp(m, longLived, maxDepth, 0);
    for (int depth = MIN_DEPTH; depth <= maxDepth; depth += 2) {
      for (long trees = 1L << (maxDepth - depth + MIN_DEPTH); trees > 0 && worker.next(); trees--) {
        nodes += buildAndCount(m, depth);
      }
    }
    return nodes + Trees.count(m, longLived);
  }

  private static long buildAndCount(Mutator m, int depth) {
    int tree = m.push(Trees.slots(depth));
    Trees.buildBottomUp(m, tree, depth, 0);
    long nodes = Trees.count(m, tree);
    m.pop(Trees.slots(depth));
    return nodes;
  }
}
