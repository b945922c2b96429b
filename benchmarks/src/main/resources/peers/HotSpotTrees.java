/** HotSpotTrees DEPTH: binary-trees on plain Java objects, timed once it is warm. */
public class HotSpotTrees {
  record Pair(Pair left, Pair right) {
    long count() {
      return left == null ? 1 : 1 + left.count() + right.count();
    }
  }

  public static void main(String[] arguments) {
    int depth = Integer.parseInt(arguments[0]);
    trees(depth - 2);
    long start = System.nanoTime();
    long checksum = trees(depth);
    System.out.println("wallMs " + (System.nanoTime() - start) / 1e6);
    System.out.println("checksum " + checksum);
  }

  static Pair bottomUp(int depth) {
    return depth == 0 ? new Pair(null, null) : new Pair(bottomUp(depth - 1), bottomUp(depth - 1));
  }

  static long trees(int maxDepth) {
    long nodes = bottomUp(maxDepth + 1).count();
    Pair longLived = bottomUp(maxDepth);
    for (int depth = 4; depth <= maxDepth; depth += 2) {
      for (int trees = 1 << (maxDepth - depth + 4); trees > 0; trees--) {
        nodes += bottomUp(depth).count();
      }
    }
    return nodes + longLived.count();
  }
}
