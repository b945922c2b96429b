import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;

/** The programs that CommonProgram describes. Their names and sizes are system properties. */
public class OnTricolor implements Workload {
  private static final int SIZE = Integer.getInteger("size");
  private static final int OBJECTS = Integer.getInteger("objects");
  private static final int FIELDS = Integer.getInteger("fields");
  private static final int PAYLOAD = Integer.getInteger("payload");
  private static final int TABLE_PAYLOAD = Integer.getInteger("tablePayload");

  @Override
  public boolean hasEnd() {
    return true;
  }

  @Override
  public long run(Mutator m, Worker worker) {
    worker.next();
    return switch (System.getProperty("program")) {
      case "trees" -> trees(m);
      case "ring" -> keepEvery(m, 1);
      case "keeps" -> keeps(m);
      default -> keepEvery(m, 10);
    };
  }

  /** It leaves nothing in the slots above, which would keep an old tree alive. */
  private static void tree(Mutator m, int slot, int depth) {
    if (depth == 0) {
      m.allocate(slot, FIELDS, PAYLOAD);
      return;
    }
    int children = m.push(2);
    tree(m, children, depth - 1);
    tree(m, children + 1, depth - 1);
    m.allocate(slot, FIELDS, PAYLOAD);
    m.store(slot, 0, children);
    m.store(slot, 1, children + 1);
    m.pop(2);
  }

  private static long count(Mutator m, int slot) {
    int child = m.push(1);
    long nodes = 1;
    m.load(child, slot, 0);
    if (!m.isNull(child)) {
      nodes += count(m, child);
      m.load(child, slot, 1);
      nodes += count(m, child);
    }
    m.pop(1);
    return nodes;
  }

  private static long countNew(Mutator m, int depth) {
    int root = m.push(1);
    tree(m, root, depth);
    long nodes = count(m, root);
    m.pop(1);
    return nodes;
  }

  private static long trees(Mutator m) {
    long sum = countNew(m, SIZE + 1);
    int kept = m.push(1);
    tree(m, kept, SIZE);
    for (int depth = 4; depth <= SIZE; depth += 2) {
      for (int left = 1 << (SIZE - depth + 4); left > 0; left--) {
        sum += countNew(m, depth);
      }
    }
    return sum + count(m, kept);
  }

  private static long keeps(Mutator m) {
    int list = m.push(1);
    int made = m.push(1);
    for (int left = OBJECTS; left > 0; left--) {
      m.allocate(made, FIELDS, PAYLOAD);
      m.store(made, 0, list);
      m.move(list, made);
      if (SIZE > 0) {
        tree(m, made, SIZE);
        m.store(list, 1, made);
      }
    }
    return OBJECTS;
  }

  private static long keepEvery(Mutator m, int step) {
    int table = m.push(1);
    int made = m.push(1);
    int old = m.push(1);
    m.allocate(table, SIZE, TABLE_PAYLOAD);
    long sum = 0;
    for (int number = 0; number < OBJECTS; number++) {
      m.allocate(made, FIELDS, PAYLOAD);
      m.writeLong(made, 0, number % 127);
      if (FIELDS > 0) {
        m.store(made, 0, made);
      }
      if (number % step == 0) {
        m.load(old, table, number / step % SIZE);
        sum += m.isNull(old) ? 0 : m.readLong(old, 0);
        m.clear(old);
        m.store(table, number / step % SIZE, made);
      }
    }
    return sum;
  }
}
