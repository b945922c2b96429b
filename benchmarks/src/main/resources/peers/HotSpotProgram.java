import java.lang.management.ManagementFactory;
import java.util.Random;
import javax.management.ObjectName;

/**
 * HotSpotProgram SHAPE OBJECTS REPEATS: runs concurrent cycles over a graph. The times are in the
 * collector's own log, after the line "measuring".
 */
public class HotSpotProgram {
  /** 32 bytes, with a 12-byte header and compressed references. */
  static final class Node {
    Node left;
    Node right;
    long payload;
  }

  static Node root;

  public static void main(String[] arguments) throws Exception {
    int objects = Integer.parseInt(arguments[1]);
    root =
        switch (arguments[0]) {
          case "tree" -> tree(objects);
          case "list" -> list(objects);
          default -> shuffled(objects);
        };
    // G1 marks only old objects. A histogram forces a full collection, which makes them all old
    // and, unlike a young one, keeps their order in memory.
    ManagementFactory.getPlatformMBeanServer()
        .invoke(
            new ObjectName("com.sun.management:type=DiagnosticCommand"),
            "gcClassHistogram",
            new Object[] {null},
            new String[] {String[].class.getName()});
    System.gc();
    System.out.println("measuring");
    for (int i = Integer.parseInt(arguments[2]); i > 0; i--) {
      System.gc();
    }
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

  static Node list(int objects) {
    Node head = null;
    for (int i = 0; i < objects; i++) {
      Node node = new Node();
      node.left = head;
      head = node;
    }
    return head;
  }

  static Node shuffled(int objects) {
    Random random = new Random(1);
    Node[] ranks = new Node[objects];
    for (int i = 0; i < objects; i++) {
      int other = random.nextInt(i + 1);
      ranks[i] = ranks[other];
      ranks[other] = new Node();
    }
    for (int i = 1; i < objects; i++) {
      if (i % 2 == 1) {
        ranks[(i - 1) / 2].left = ranks[i];
      } else {
        ranks[(i - 1) / 2].right = ranks[i];
      }
    }
    return ranks[0];
  }
}
