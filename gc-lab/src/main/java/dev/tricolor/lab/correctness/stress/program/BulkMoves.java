package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.result.Quantities;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * One mutator moves the only reference to each of many thousands of objects, while the markers are
 * held. Every store is then the one chance to shade its object, so a barrier that fails for one
 * field, address or store in a hundred thousand loses it. It is quick because it keeps no record.
 */
public final class BulkMoves implements Program {
  private static final List<Integer> OBJECTS = List.of(1500, 5000, 20_000, 70_000);
  private static final int CYCLES = 8;
  private static final int BYTES_PER_OBJECT = 512;
  private static final int MOST_PADDING_MIB = 24;

  private static final int TABLE_GLOBAL = 0;
  private static final int PADDING_GLOBAL = 1;

  private static final int OLD_TABLE = 0;
  private static final int NEW_TABLE = 1;
  private static final int HOLDER = 2;
  private static final int VALUE = 3;
  private static final int SPARE = 4;
  private static final int CARRIER = 5;
  private static final int HAND = 6;

  private final SplittableRandom random;
  private final int objects;
  private final int padding;
  private int width;
  private boolean isInHand = true;

  private enum Store {
    PLAIN,
    SWAP,
    COMPARE_AND_SET,
    RANGE
  }

  public BulkMoves(SplittableRandom random, long heapBytes) {
    this.random = random;
    this.objects = (int) Math.min(Draws.oneOf(OBJECTS, random), heapBytes / BYTES_PER_OBJECT);
    this.padding =
        heapBytes == Long.MAX_VALUE && random.nextInt(4) == 0
            ? (1 + random.nextInt(MOST_PADDING_MIB)) << 20
            : 0;
  }

  /** The schedule must let the collector run only while this thread waits. */
  @Override
  public void run(EpisodeState episode) {
    episode.begin();
    try (Mutator m = episode.heap().attach()) {
      m.push(HAND + objects);
      m.allocate(SPARE, 0, padding);
      m.storeGlobal(PADDING_GLOBAL, SPARE);
      for (int i = 0; i < objects; i++) {
        newObject(m, HAND + i);
      }
      for (int cycle = 0; cycle < CYCLES && !episode.isDismissed(); cycle++) {
        moveAllInOneCycle(episode, m);
        episode.count(objects);
      }
    }
    episode.finish();
  }

  private void moveAllInOneCycle(EpisodeState episode, Mutator m) {
    LabHeap heap = episode.heap();
    Store store = random.nextBoolean() ? Store.PLAIN : Draws.oneOf(List.of(Store.values()), random);
    // A generational collector's policy would choose minors, under which no marking barrier runs.
    Cause cause = random.nextBoolean() ? Cause.REQUEST : Cause.TRIGGER;
    collect(heap, m, () -> heap.startCycle(cause));
    m.allocate(CARRIER, 1, 0);
    if (isInHand) {
      fillNewTable(m, store, i -> takeFromHand(m, i));
      isInHand = false;
    } else if (!heap.isTracing()) {
      // Old holders gain young objects, which only the next cycle can lose.
      forEachField(m, OLD_TABLE, width, (i, field) -> replaceByNew(m, store, field));
    } else {
      awaitOwnScan(episode, m);
      isInHand = random.nextInt(3) != 0;
      if (isInHand) {
        forEachField(m, OLD_TABLE, width, (i, field) -> take(m, store, field, HAND + i));
      } else {
        int oldWidth = width;
        m.loadGlobal(OLD_TABLE, TABLE_GLOBAL);
        fillNewTable(m, store, i -> takeFromOldTable(m, i, oldWidth));
      }
    }
    for (int slot = 0; slot < HAND; slot++) {
      m.clear(slot);
    }
    collect(heap, m, () -> heap.finishCycle(heap.cyclesStarted()));
  }

  private static void awaitOwnScan(EpisodeState episode, Mutator m) {
    LabHeap heap = episode.heap();
    BooleanSupplier isScanned = () -> !heap.isTracing() || LabHeap.isScanned(m);
    if (episode.config().collector().isIncremental() && !isScanned.getAsBoolean()) {
      collect(heap, m, () -> heap.step(1));
    }
    episode.interleaver().await(heap, m, isScanned);
  }

  /** A violation leaves the world stopped, so the heap must stop before this mutator goes on. */
  private static void collect(LabHeap heap, Mutator m, Runnable partOfACycle) {
    m.blocking(
        () -> {
          try {
            partOfACycle.run();
          } catch (RuntimeException | Error failure) {
            heap.stop(failure);
            throw failure;
          }
        });
  }

  private interface FieldMove {
    /** Its holder is in its slot. */
    void make(int index, int field);
  }

  private void forEachField(Mutator m, int table, int fields, FieldMove move) {
    if (table == OLD_TABLE) {
      m.loadGlobal(OLD_TABLE, TABLE_GLOBAL);
    }
    for (int i = 0; i < objects; i++) {
      if (i % fields == 0) {
        m.load(HOLDER, table, i / fields);
      }
      move.make(i, i % fields);
    }
  }

  /**
   * Holders that are born during marking are black. {@code fetch} puts each object into its slot.
   */
  private void fillNewTable(Mutator m, Store store, IntConsumer fetch) {
    width = random.nextBoolean() ? objects : Draws.upTo(objects, random);
    int holders = Math.ceilDiv(objects, width);
    m.allocate(NEW_TABLE, holders, 0);
    for (int i = 0; i < holders; i++) {
      m.allocate(HOLDER, width, 0);
      m.store(NEW_TABLE, i, HOLDER);
    }
    forEachField(
        m,
        NEW_TABLE,
        width,
        (i, field) -> {
          fetch.accept(i);
          put(m, store, field);
        });
    m.storeGlobal(TABLE_GLOBAL, NEW_TABLE);
  }

  private static void takeFromHand(Mutator m, int index) {
    m.move(VALUE, HAND + index);
    m.clear(HAND + index);
  }

  private static void takeFromOldTable(Mutator m, int index, int oldWidth) {
    m.load(SPARE, OLD_TABLE, index / oldWidth);
    m.load(VALUE, SPARE, index % oldWidth);
    m.storeNull(SPARE, index % oldWidth);
  }

  private static void take(Mutator m, Store store, int field, int slot) {
    m.load(slot, HOLDER, field);
    m.clear(VALUE);
    put(m, store, field);
  }

  private void replaceByNew(Mutator m, Store store, int field) {
    newObject(m, VALUE);
    put(m, store, field);
  }

  private static void put(Mutator m, Store store, int field) {
    switch (store) {
      case PLAIN -> m.store(HOLDER, field, VALUE);
      case SWAP -> m.swap(HOLDER, field, VALUE);
      case COMPARE_AND_SET -> {
        m.load(SPARE, HOLDER, field);
        m.compareAndSet(HOLDER, field, SPARE, VALUE);
      }
      case RANGE -> {
        m.store(CARRIER, 0, VALUE);
        m.copyRange(CARRIER, 0, HOLDER, field, 1);
      }
    }
  }

  private void newObject(Mutator m, int slot) {
    m.allocate(slot, 1, random.nextInt(8) == 0 ? Long.BYTES * random.nextInt(8) : 0);
  }

  @Override
  public String toString() {
    return Quantities.count(objects, "object") + ", all moved in each cycle";
  }
}
