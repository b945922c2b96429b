import com.sun.management.ThreadMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;

/** OnHotSpot PROGRAM SIZE OBJECTS [SECONDS to repeat it for]. See CommonProgram.java. */
public class OnHotSpot {
  static final class Node {
    Node left;
    Node right;
    long tag;
  }

  /** What is stored here cannot be optimised away. */
  static Object escaped;

  static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  static long made;
  static long peak;

  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[1]);
    int objects = Integer.parseInt(arguments[2]);
    long objectBytes = bytesOf(arguments[0].equals("ring") ? () -> message(0) : Node::new);
    long slotBytes = bytesOf(() -> new Object[1024]) / 1024;
    collections(".*");
    System.gc();
    long own = heap();
    // ZGC has beans for its pauses beside those for its cycles.
    String anyKind = "(?!.*Pauses).*";
    String majorKind = ".*MarkSweep.*|ZGC Major Cycles|ZGC Cycles";
    long all = collections(anyKind);
    long major = collections(majorKind);
    long allocated = THREADS.getCurrentThreadAllocatedBytes();
    long end =
        System.nanoTime()
            + (arguments.length > 3 ? Long.parseLong(arguments[3]) : 0) * 1_000_000_000;
    long checksum;
    do {
      checksum =
          switch (arguments[0]) {
            case "trees" -> trees(size);
            case "ring" -> ring(size, objects);
            default -> survivors(size, objects);
          };
    } while (System.nanoTime() - end < 0);
    allocated = THREADS.getCurrentThreadAllocatedBytes() - allocated;
    all = collections(anyKind) - all;
    major = collections(majorKind) - major;
    System.out.println("allocatedBytes " + allocated);
    System.out.printf(
        "checksum %s%nall %s%nmajor %s%npeakBytes %s%nobjectBytes %s%nslotBytes %s%n",
        checksum, all, major, peak - own, objectBytes, slotBytes);
  }

  static long collections(String names) {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .filter(bean -> bean.getName().matches(names))
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  static long bytesOf(Supplier<Object> maker) {
    escaped = maker.get();
    long before = THREADS.getCurrentThreadAllocatedBytes();
    escaped = maker.get();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  static long heap() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  static void sample() {
    if (++made % 256 == 0) {
      peak = Math.max(peak, heap());
    }
  }

  static byte[] message(int tag) {
    byte[] message = new byte[1008];
    message[0] = (byte) tag;
    return message;
  }

  static Node tree(int depth) {
    sample();
    Node left = depth == 0 ? null : tree(depth - 1);
    Node right = depth == 0 ? null : tree(depth - 1);
    Node node = new Node();
    node.left = left;
    node.right = right;
    return node;
  }

  static long count(Node node) {
    return node.left == null ? 1 : 1 + count(node.left) + count(node.right);
  }

  static long trees(int deepest) {
    long sum = count(tree(deepest + 1));
    Node kept = tree(deepest);
    for (int depth = 4; depth <= deepest; depth += 2) {
      for (int left = 1 << (deepest - depth + 4); left > 0; left--) {
        sum += count(tree(depth));
      }
    }
    return sum + count(kept);
  }

  static long ring(int size, int objects) {
    byte[][] table = new byte[size][];
    long sum = 0;
    for (int number = 0; number < objects; number++) {
      sample();
      sum += table[number % size] == null ? 0 : table[number % size][0];
      table[number % size] = message(number % 127);
    }
    return sum;
  }

  static long survivors(int size, int objects) {
    Node[] table = new Node[size];
    long sum = 0;
    for (int number = 0; number < objects; number++) {
      sample();
      Node node = new Node();
      node.left = node;
      node.tag = number % 127;
      escaped = node;
      if (number % 10 == 0) {
        sum += table[number / 10 % size] == null ? 0 : table[number / 10 % size].tag;
        table[number / 10 % size] = node;
      }
    }
    return sum;
  }
}
