package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mailbox;
import dev.tricolor.concurrent.Mutator;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** One mutator of the {@link Adversary}, with a few objects in hand and shelves that all share. */
final class ReferenceMoves {
  private static final int SHELVES = 12;
  private static final int FIELDS = 3;
  private static final int WEAK_FIELDS = 8;
  private static final int HAND_SIZE = 6;
  private static final long STAMP = 0x7C0102;
  private static final int LARGE_BYTES = 20_000;

  private static final int LOOSE_GLOBALS = 4;
  private static final int SHELVES_GLOBAL = LOOSE_GLOBALS;
  private static final int WEAK_GLOBAL = LOOSE_GLOBALS + 1;

  private static final int HOLDER = 0;
  private static final int SPARE = 1;
  private static final int HAND = 2;

  private final Mutator m;
  private final SplittableRandom random;
  private final AtomicReferenceArray<@Nullable Mailbox> mailboxes;
  private final Semaphore spareThreads;
  private long intact;

  ReferenceMoves(
      Mutator m,
      SplittableRandom random,
      AtomicReferenceArray<@Nullable Mailbox> mailboxes,
      Semaphore spareThreads) {
    this.m = m;
    this.random = random;
    this.mailboxes = mailboxes;
    this.spareThreads = spareThreads;
    m.push(HAND + HAND_SIZE);
  }

  static void buildShelves(Mutator m) {
    m.push(HAND);
    m.allocate(HOLDER, SHELVES, 0);
    m.storeGlobal(SHELVES_GLOBAL, HOLDER);
    for (int shelf = 0; shelf < SHELVES; shelf++) {
      m.allocate(SPARE, FIELDS, 0);
      m.store(HOLDER, shelf, SPARE);
    }
    m.allocate(HOLDER, WEAK_FIELDS, 0);
    m.storeGlobal(WEAK_GLOBAL, HOLDER);
  }

  long intact() {
    return intact;
  }

  void perform(MoveKind kind) {
    int slot = HAND + random.nextInt(HAND_SIZE);
    int field = random.nextInt(FIELDS);
    restock(slot, field);
    pickHolder(HOLDER);
    switch (kind) {
      case SHARE -> m.load(slot, HOLDER, field);
      case SHARE_AND_DROP -> shareAndDrop(slot);
      case TAKE -> {
        m.load(slot, HOLDER, field);
        m.storeNull(HOLDER, field);
      }
      case PUT -> {
        m.store(HOLDER, field, slot);
        m.clear(slot);
      }
      case TRADE -> {
        m.load(SPARE, HOLDER, field);
        m.store(HOLDER, field, slot);
        m.move(slot, SPARE);
      }
      case TRADE_WITH_GLOBAL -> tradeWithGlobal(slot, random.nextInt(LOOSE_GLOBALS));
      case SWAP -> swapAll(slot);
      case COMPARE_AND_SET -> {
        m.load(SPARE, HOLDER, field);
        m.compareAndSet(HOLDER, field, SPARE, slot);
        m.move(slot, SPARE);
      }
      case TAKE_BY_CLEARING -> {
        m.load(slot, HOLDER, field);
        m.clearRange(HOLDER, field, FIELDS - field);
      }
      case MOVE_RANGE -> moveRange(field);
      case WRAP -> {
        m.move(SPARE, slot);
        allocate(slot);
        m.store(slot, field, SPARE);
      }
      case WEAKEN -> weakenOrRevive(slot, random.nextInt(WEAK_FIELDS));
      case SEND -> sendOrReceive(slot);
      case SPAWN -> spawn(slot);
      case REST -> rest();
    }
    m.clear(HOLDER);
    m.clear(SPARE);
  }

  /** Between two mutators, one takes a reference that the other then deletes. */
  private void shareAndDrop(int firstSlot) {
    for (int field = 0; field < FIELDS; field++) {
      m.load(HAND + (firstSlot + field) % HAND_SIZE, HOLDER, field);
    }
    pickHolder(HOLDER);
    for (int field = 0; field < FIELDS; field++) {
      m.storeNull(HOLDER, field);
    }
  }

  /** Moves use objects up, so new ones keep coming, into the hand and onto the shelves. */
  private void restock(int slot, int field) {
    if (random.nextInt(4) == 0) {
      pickHolder(HOLDER);
      m.load(SPARE, HOLDER, field);
      if (m.isNull(SPARE)) {
        newPair(SPARE);
        m.store(HOLDER, field, SPARE);
      }
      m.clear(SPARE);
    }
    if (m.isNull(slot)) {
      newPair(slot);
    } else if (m.readLong(slot, 0) == STAMP) {
      intact++;
    } else {
      throw new IllegalStateException("an object in use was overwritten");
    }
  }

  /** The second object is lost if the first is marked but never scanned. */
  private void newPair(int slot) {
    int child = m.push(1);
    allocate(child);
    allocate(slot);
    m.store(slot, 0, child);
    m.pop(1);
  }

  /** Sizes vary so that references cross between spans. */
  private void allocate(int slot) {
    int extra = random.nextInt(1000) == 0 ? LARGE_BYTES : 16 * random.nextInt(4);
    m.allocate(slot, FIELDS, Long.BYTES + extra);
    m.writeLong(slot, 0, STAMP);
  }

  /** Mostly a shelf, and sometimes an object in hand, which makes chains and cycles. */
  private void pickHolder(int to) {
    int held = HAND + random.nextInt(HAND_SIZE);
    if (random.nextInt(8) == 0 && !m.isNull(held)) {
      m.move(to, held);
    } else {
      m.loadGlobal(to, SHELVES_GLOBAL);
      m.load(to, to, random.nextInt(SHELVES));
    }
  }

  private void tradeWithGlobal(int slot, int global) {
    m.loadGlobal(SPARE, global);
    m.storeGlobal(global, slot);
    m.move(slot, SPARE);
  }

  private void swapAll(int slot) {
    for (int field = 0; field < FIELDS; field++) {
      m.swap(HOLDER, field, HAND + (slot + field) % HAND_SIZE);
    }
  }

  private void moveRange(int field) {
    pickHolder(SPARE);
    m.copyRange(HOLDER, field, SPARE, random.nextInt(field + 1), FIELDS - field);
    if (!m.isSame(HOLDER, SPARE)) {
      m.clearRange(HOLDER, field, FIELDS - field);
    }
  }

  private void weakenOrRevive(int slot, int field) {
    m.loadGlobal(HOLDER, WEAK_GLOBAL);
    m.load(SPARE, HOLDER, field);
    if (m.isNull(SPARE) || random.nextBoolean()) {
      m.allocateWeak(SPARE, slot);
      m.store(HOLDER, field, SPARE);
      m.clear(slot);
    } else {
      m.loadWeak(slot, SPARE);
    }
  }

  private void sendOrReceive(int slot) {
    Mailbox to = mailboxes.get(random.nextInt(mailboxes.length()));
    if (to != null && random.nextBoolean() && m.send(to, slot)) {
      m.clear(slot);
    } else {
      m.receive(slot);
    }
  }

  private void spawn(int slot) {
    if (spareThreads.tryAcquire()) {
      boolean stays = random.nextBoolean();
      Mailbox home = m.mailbox();
      m.spawn(child -> visit(child, stays, home), slot);
      m.clear(slot);
    }
  }

  /** Sends its argument home, and exits with that still in its barrier buffer. */
  private void visit(Mutator child, boolean staysForACycle, Mailbox home) {
    if (staysForACycle) {
      child.collect();
    }
    child.send(home, 0);
    spareThreads.release();
  }

  private void rest() {
    switch (random.nextInt(64)) {
      case 0 -> m.collect();
      case 1 -> m.safepoint();
      default -> m.blocking(Thread::onSpinWait);
    }
  }
}
