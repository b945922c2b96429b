import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/**
 * HotSpotYoung OBJECTS REPEATS: young collections that copy a tree between the survivor spaces. The
 * times are in the collector's own log, after the line "measuring".
 */
public class HotSpotYoung {
  private static final int WARM_UP = 3;

  /** 32 bytes, with a 12-byte header and compressed references. */
  static final class Node {
    Node left;
    Node right;
    long payload;
  }

  static Node root;
  static Object garbage;

  public static void main(String[] arguments) {
    root = tree(Integer.parseInt(arguments[0]));
    collect(WARM_UP);
    System.out.println("measuring");
    collect(Integer.parseInt(arguments[1]));
  }

  /** Nothing asks for a young collection but a full eden. */
  static void collect(int times) {
    for (long until = collections() + times; collections() < until; ) {
      garbage = new byte[1 << 16];
    }
  }

  static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  static Node tree(int objects) {
    if (objects == 0) {
      return null;
    }
    Node node = new Node();
    node.left = tree(objects / 2);
    node.right = tree(objects - 1 - objects / 2);
    return node;
  }
}
