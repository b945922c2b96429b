package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mutator;

/**
 * Complete binary trees. A tree in one slot is built and walked with the slots above it, one for
 * each level.
 */
final class Trees {
  private static final int LEFT = 0;
  private static final int RIGHT = 1;

  private Trees() {}

  /** Allocates each parent before its children, and returns how many nodes that took. */
  static long buildTopDown(Mutator m, int slot, int depth, int payloadBytes) {
    m.allocate(slot, 2, payloadBytes);
    if (depth == 0) {
      return 1;
    }
    long left = buildTopDown(m, slot + 1, depth - 1, payloadBytes);
    m.store(slot, LEFT, slot + 1);
    long right = buildTopDown(m, slot + 1, depth - 1, payloadBytes);
    m.store(slot, RIGHT, slot + 1);
    return 1 + left + right;
  }

  /** Allocates the children first. It needs two slots for each level. */
  static long buildBottomUp(Mutator m, int slot, int depth, int payloadBytes) {
    if (depth == 0) {
      m.allocate(slot, 2, payloadBytes);
      return 1;
    }
    long left = buildBottomUp(m, slot + 1, depth - 1, payloadBytes);
    long right = buildBottomUp(m, slot + 2, depth - 1, payloadBytes);
    m.allocate(slot, 2, payloadBytes);
    m.store(slot, LEFT, slot + 1);
    m.store(slot, RIGHT, slot + 2);
    return 1 + left + right;
  }

  /** Counts the nodes by walking them. */
  static long count(Mutator m, int slot) {
    m.load(slot + 1, slot, LEFT);
    if (m.isNull(slot + 1)) {
      return 1;
    }
    long left = count(m, slot + 1);
    m.load(slot + 1, slot, RIGHT);
    return 1 + left + count(m, slot + 1);
  }

  /** Slots for one tree of this depth. Popping them drops the tree. */
  static int slots(int depth) {
    return 2 * depth + 2;
  }
}
