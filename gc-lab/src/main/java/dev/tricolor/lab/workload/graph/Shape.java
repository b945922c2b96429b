package dev.tricolor.lab.workload.graph;

import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;

/** Synthetic graphs of 32-byte nodes with two references. Every object is reachable. */
public enum Shape {
  /** A balanced binary tree, allocated depth first. */
  TREE,
  /** A complete binary tree whose nodes lie in random order. */
  SHUFFLED,
  /** Each node points to the one allocated before it. */
  LIST,
  /** Each node points to the one allocated after it, and to a random one. */
  RANDOM,
  /** One array that holds all the other objects. */
  ARRAY;

  private static final int MAX_OBJECTS = 250_000_000;

  private static final int NODE_FIELDS = 2;
  private static final int NODE_PAYLOAD = 16;

  public Graph of(int objects, long seed) {
    checkSize(objects);
    return switch (this) {
      case TREE -> new Nodes(objects, 0, (node, field) -> preorderChild(objects, node, field));
      case SHUFFLED -> shuffled(objects, seed);
      case LIST ->
          new Nodes(objects, objects - 1, (node, field) -> field == 0 ? node - 1 : Graph.NULL);
      case RANDOM -> random(objects, seed);
      case ARRAY -> new Array(objects);
    };
  }

  /** Returns {@code objects} if a shape can have that many. */
  public static int checkSize(long objects) {
    if (objects < 1 || objects > MAX_OBJECTS) {
      throw new BadInputException(
          Quantities.format("a shape has from 1 to %,d objects, not %,d", MAX_OBJECTS, objects));
    }
    return (int) objects;
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }

  /** A subtree is a range of numbers: its root, then its left half, then its right half. */
  private static int preorderChild(int objects, int node, int field) {
    int root = 0;
    int size = objects;
    while (root != node) {
      int left = size / 2;
      boolean inLeft = node <= root + left;
      root += inLeft ? 1 : 1 + left;
      size = inLeft ? left : size - 1 - left;
    }
    if (size < 2 + field) {
      return Graph.NULL;
    }
    return field == 0 ? node + 1 : node + 1 + size / 2;
  }

  /** Ranks number the tree level by level, so the children of rank r are 2r + 1 and 2r + 2. */
  private static Graph shuffled(int objects, long seed) {
    var random = new SplittableRandom(seed);
    int[] nodeAt = new int[objects];
    for (int rank = 0; rank < objects; rank++) {
      int other = random.nextInt(rank + 1);
      nodeAt[rank] = nodeAt[other];
      nodeAt[other] = rank;
    }
    int[] rankOf = new int[objects];
    for (int rank = 0; rank < objects; rank++) {
      rankOf[nodeAt[rank]] = rank;
    }
    return new Nodes(
        objects,
        nodeAt[0],
        (node, field) -> {
          int child = 2 * rankOf[node] + 1 + field;
          return child < objects ? nodeAt[child] : Graph.NULL;
        });
  }

  private static Graph random(int objects, long seed) {
    long base = new SplittableRandom(seed).nextLong();
    return new Nodes(
        objects,
        0,
        (node, field) -> {
          if (field == 1) {
            return new SplittableRandom(base + node).nextInt(objects);
          }
          return node + 1 < objects ? node + 1 : Graph.NULL;
        });
  }

  private record Nodes(int objects, int root, IntBinaryOperator edges) implements Graph {
    @Override
    public int[] roots() {
      return new int[] {root};
    }

    @Override
    public int fields(int object) {
      return NODE_FIELDS;
    }

    @Override
    public int target(int object, int field) {
      return edges.applyAsInt(object, field);
    }

    @Override
    public int payloadBytes(int object) {
      return NODE_PAYLOAD;
    }
  }

  /** Object 0 is the array. */
  private record Array(int objects) implements Graph {
    @Override
    public int[] roots() {
      return new int[] {0};
    }

    @Override
    public int fields(int object) {
      return object == 0 ? objects - 1 : NODE_FIELDS;
    }

    @Override
    public int target(int object, int field) {
      return object == 0 ? field + 1 : NULL;
    }

    @Override
    public int payloadBytes(int object) {
      return object == 0 ? 0 : NODE_PAYLOAD;
    }
  }
}
