package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import java.util.SplittableRandom;

/**
 * All mutators rewire one table of short chains. They keep moving the only reference to a chain
 * between the table, the globals and their stacks, which is what a barrier has to get right.
 */
final class Churn implements Workload {
  private static final int CHAIN = 4;
  private static final int NEXT = 0;
  private static final int GLOBALS = 8;
  private static final int TABLE_GLOBAL = GLOBALS;

  /** How many of a mutator's slots change. The rest are the frames that it will return to. */
  private static final int BUSY_SLOTS = 64;

  private static final int SLOTS_PER_OLD_OBJECT = 1024;

  private static final int TABLE = 0;
  private static final int HOLDER = 1;
  private static final int OTHER = 2;
  private static final int MOVED = 3;
  private static final int FRESH = 4;
  private static final int HELD = 5;

  private final int objects;
  private final int stack;

  Churn(int objects, int stack) {
    this.objects = objects;
    this.stack = stack;
  }

  @Override
  public void setUp(Mutator m, int workers, long seed) {
    int chains = Math.max(1, objects / CHAIN - workers * Math.min(stack, BUSY_SLOTS) - GLOBALS);
    m.push(HELD);
    m.allocate(TABLE, chains, 0);
    m.storeGlobal(TABLE_GLOBAL, TABLE);
    for (int i = 0; i < chains; i++) {
      newChain(m, MOVED);
      m.store(TABLE, i, MOVED);
    }
  }

  /** The checksum is the number of chains that were walked and found intact. */
  @Override
  public long run(Mutator m, Worker worker) {
    SplittableRandom random = worker.random();
    int busy = Math.min(stack, BUSY_SLOTS);
    fillStack(m, busy);
    int chains = m.fields(TABLE);
    long intact = 0;
    while (worker.next()) {
      int held = HELD + random.nextInt(busy);
      int entry = below(chains, random);
      switch (random.nextInt(8)) {
        case 0 -> m.swap(TABLE, entry, held);
        case 1 -> tradeWithTable(m, held, entry);
        case 2 -> tradeWithGlobal(m, held, random.nextInt(GLOBALS));
        case 3 -> tradeTails(m, held, entry, random.nextInt(CHAIN - 1));
        case 4 -> replaceHead(m, entry);
        case 5 -> intact += walk(m, held);
        default -> newChain(m, held);
      }
      m.clear(HOLDER);
      m.clear(OTHER);
      m.clear(MOVED);
    }
    return intact;
  }

  /** {@code nextInt(bound)} has a branch so rare that taking it would discard compiled code. */
  private static int below(int bound, SplittableRandom random) {
    return (int) ((Integer.toUnsignedLong(random.nextInt()) * bound) >>> Integer.SIZE);
  }

  private void fillStack(Mutator m, int busy) {
    m.push(HELD + stack);
    m.loadGlobal(TABLE, TABLE_GLOBAL);
    for (int i = 0; i < stack; i++) {
      if (i < busy) {
        newChain(m, HELD + i);
      } else if ((i - busy) % SLOTS_PER_OLD_OBJECT == 0) {
        m.allocate(HELD + i, 0, 0);
      } else {
        m.move(HELD + i, HELD + i - 1);
      }
    }
  }

  private static void tradeWithTable(Mutator m, int held, int entry) {
    m.load(MOVED, TABLE, entry);
    m.store(TABLE, entry, held);
    m.move(held, MOVED);
  }

  private static void tradeWithGlobal(Mutator m, int held, int global) {
    m.loadGlobal(MOVED, global);
    m.storeGlobal(global, held);
    m.move(held, MOVED);
    if (m.isNull(held)) {
      newChain(m, held);
    }
  }

  /** Both chains are cut at the same depth, so every chain keeps its length. */
  private static void tradeTails(Mutator m, int held, int entry, int depth) {
    m.load(HOLDER, TABLE, entry);
    m.move(OTHER, held);
    for (int i = 0; i < depth; i++) {
      m.load(HOLDER, HOLDER, NEXT);
      m.load(OTHER, OTHER, NEXT);
    }
    m.load(MOVED, OTHER, NEXT);
    m.swap(HOLDER, NEXT, MOVED);
    m.store(OTHER, NEXT, MOVED);
  }

  private static void replaceHead(Mutator m, int entry) {
    m.load(HOLDER, TABLE, entry);
    m.load(MOVED, HOLDER, NEXT);
    prepend(m, MOVED, CHAIN);
    m.compareAndSet(TABLE, entry, HOLDER, MOVED);
  }

  private static int walk(Mutator m, int held) {
    m.move(HOLDER, held);
    for (int length = CHAIN; length > 0; length--) {
      if (m.readLong(HOLDER, 0) != length) {
        throw new IllegalStateException("an object in use was overwritten");
      }
      m.load(HOLDER, HOLDER, NEXT);
    }
    return 1;
  }

  private static void newChain(Mutator m, int slot) {
    m.clear(slot);
    for (int length = 1; length <= CHAIN; length++) {
      prepend(m, slot, length);
    }
  }

  /** Each node carries the length of the chain that it starts. */
  private static void prepend(Mutator m, int slot, int length) {
    m.allocate(FRESH, 1, 2 * Long.BYTES);
    m.writeLong(FRESH, 0, length);
    m.store(FRESH, NEXT, slot);
    m.move(slot, FRESH);
    m.clear(FRESH);
  }
}
