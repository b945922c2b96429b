package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import java.util.SplittableRandom;

/**
 * Each mutator keeps a splay tree whose keys hold small trees, and keeps replacing keys. Splaying
 * rewires old objects all the time. An operation is 80 replacements; the checksum counts the keys.
 */
final class Splay implements Workload {
  private static final int KEYS = 8000;
  private static final int CHANGES = 80;
  private static final int PAYLOAD_DEPTH = 5;

  private static final int LEFT = 0;
  private static final int RIGHT = 1;
  private static final int VALUE = 2;

  private static final int TREES = 0;
  private static final int ROOT = 1;
  private static final int CHILD = 2;
  private static final int MOVED = 3;
  private static final int NODE = 4;

  /**
   * Collects the two sides while splaying: the smaller keys on its right, the larger on its left.
   */
  private static final int HEADER = 5;

  /** Two slots, by side: the node under which each of those sides grows next. */
  private static final int TIPS = 6;

  private static final int SLOTS = 8;

  @Override
  public void setUp(Mutator m, int workers, long seed) {
    var random = new SplittableRandom(seed);
    pushSlots(m);
    m.allocate(TREES, workers, 0);
    m.storeGlobal(0, TREES);
    for (int worker = 0; worker < workers; worker++) {
      newNode(m, random.nextLong());
      m.move(ROOT, NODE);
      for (int i = 1; i < KEYS; i++) {
        insert(m, random);
      }
      m.store(TREES, worker, ROOT);
    }
  }

  @Override
  public long run(Mutator m, Worker worker) {
    pushSlots(m);
    m.loadGlobal(TREES, 0);
    m.swap(TREES, worker.index(), ROOT);
    while (worker.next()) {
      for (int i = 0; i < CHANGES; i++) {
        insert(m, worker.random());
        removeNeighbour(m);
      }
    }
    m.store(TREES, worker.index(), ROOT);
    return countKeys(m);
  }

  private static void pushSlots(Mutator m) {
    m.push(SLOTS);
    m.allocate(HEADER, 2, 0);
  }

  private static void insert(Mutator m, SplittableRandom random) {
    long key;
    do {
      key = random.nextLong();
      splay(m, key);
    } while (key(m, ROOT) == key);
    int side = key < key(m, ROOT) ? LEFT : RIGHT;
    newNode(m, key);
    m.load(MOVED, ROOT, side);
    m.store(NODE, side, MOVED);
    m.storeNull(ROOT, side);
    m.store(NODE, 1 - side, ROOT);
    m.move(ROOT, NODE);
  }

  /** Removes the greatest key below the root's, or the root itself if there is none. */
  private static void removeNeighbour(Mutator m) {
    m.move(NODE, ROOT);
    m.load(ROOT, NODE, LEFT);
    if (m.isNull(ROOT)) {
      m.load(ROOT, NODE, RIGHT);
      return;
    }
    splay(m, key(m, NODE));
    m.load(MOVED, ROOT, LEFT);
    m.store(NODE, LEFT, MOVED);
    m.move(ROOT, NODE);
  }

  /** Sleator and Tarjan's top-down splay: brings the key, or a neighbour of it, to the root. */
  private static void splay(Mutator m, long key) {
    m.clearRange(HEADER, 0, 2);
    m.move(TIPS + LEFT, HEADER);
    m.move(TIPS + RIGHT, HEADER);
    while (key != key(m, ROOT) && descend(m, key, key < key(m, ROOT) ? LEFT : RIGHT)) {
      m.move(ROOT, CHILD);
    }
    for (int side = LEFT; side <= RIGHT; side++) {
      m.load(MOVED, ROOT, side);
      m.store(TIPS + side, 1 - side, MOVED);
      m.load(MOVED, HEADER, 1 - side);
      m.store(ROOT, side, MOVED);
    }
  }

  /** Rotates if the key lies two steps to this side, and sets the root aside. False at a leaf. */
  private static boolean descend(Mutator m, long key, int side) {
    m.load(CHILD, ROOT, side);
    if (!m.isNull(CHILD) && (side == LEFT ? key < key(m, CHILD) : key > key(m, CHILD))) {
      m.load(MOVED, CHILD, 1 - side);
      m.store(ROOT, side, MOVED);
      m.store(CHILD, 1 - side, ROOT);
      m.move(ROOT, CHILD);
      m.load(CHILD, ROOT, side);
    }
    if (m.isNull(CHILD)) {
      return false;
    }
    m.store(TIPS + 1 - side, side, ROOT);
    m.move(TIPS + 1 - side, ROOT);
    return true;
  }

  private static void newNode(Mutator m, long key) {
    m.allocate(NODE, 3, Long.BYTES);
    m.writeLong(NODE, 0, key);
    int payload = m.push(Trees.slots(PAYLOAD_DEPTH));
    Trees.buildBottomUp(m, payload, PAYLOAD_DEPTH, 2 * Long.BYTES);
    m.store(NODE, VALUE, payload);
    m.pop(Trees.slots(PAYLOAD_DEPTH));
  }

  /** Walks the keys in order on the mutator's stack, since the tree may be as deep as a list. */
  private static long countKeys(Mutator m) {
    long keys = 0;
    long previous = Long.MIN_VALUE;
    int waiting = 0;
    for (m.move(CHILD, ROOT); !m.isNull(CHILD) || waiting > 0; keys++) {
      for (; !m.isNull(CHILD); waiting++) {
        m.move(m.push(1), CHILD);
        m.load(CHILD, CHILD, LEFT);
      }
      int next = SLOTS + --waiting;
      if (key(m, next) < previous) {
        throw new IllegalStateException("the splay tree is out of order");
      }
      previous = key(m, next);
      m.load(CHILD, next, RIGHT);
      m.pop(1);
    }
    return keys;
  }

  private static long key(Mutator m, int slot) {
    return m.readLong(slot, 0);
  }
}
