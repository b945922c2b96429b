package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.verify.Violation;
import java.lang.invoke.VarHandle;

/**
 * The marking loop. It scans gray objects in batches, loading all of a batch's headers before it
 * scans any, so that their cache misses overlap. What a batch finds becomes the next batch, and
 * only the excess goes through the deque.
 */
public final class Marker {
  /** The most objects that a marker keeps from thieves between batches. */
  public static final int BATCH = 32;

  /** The most entries that a marker takes at once, and so the longest barrier buffer. */
  public static final int MAX_TAKEN = 256;

  private static final int MAX_FOUND_IN_ONE = GrayEntry.PIECE_FIELDS + Integer.SIZE;

  private final ObjectSpace objects;
  private final Marks marks;
  private final WorkSupply supply;
  private final Scheduler scheduler;
  private final long[] batch;
  private final int[] fieldCounts;
  private final long[] held = new long[MAX_TAKEN];
  private int heldCount;

  public Marker(
      ObjectSpace objects, Marks marks, WorkSupply supply, Scheduler scheduler, int batchSize) {
    this.objects = objects;
    this.marks = marks;
    this.supply = supply;
    this.scheduler = scheduler;
    this.batch = new long[batchSize];
    this.fieldCounts = new int[batchSize];
  }

  public MarkerCounters counters() {
    return supply.counters;
  }

  /** Scans at least {@code budget} bytes, or all that it can find. Returns the bytes scanned. */
  public long drain(long budget) {
    long scanned = 0;
    while (scanned < budget && findWork()) {
      scanned += scanBatch(takeBatch());
      scheduler.reach(Scheduler.Point.AFTER_SCAN);
    }
    return scanned;
  }

  /** Moves what the marker holds privately to its deque. */
  void putBack() {
    if (heldCount > 0) {
      supply.put(held, heldCount);
      heldCount = 0;
    }
  }

  /** Hands all the marker's work to the others. */
  void abandon() {
    supply.spillAll(held, heldCount);
    heldCount = 0;
  }

  private boolean findWork() {
    if (2 * heldCount < batch.length) {
      heldCount += supply.takeOwn(held, heldCount, batch.length - heldCount);
    }
    if (heldCount == 0) {
      heldCount = supply.takeOthers(held, batch.length);
    }
    return heldCount > 0;
  }

  /** Makes a batch of the newest held entries, loads its headers, and offers the rest. */
  private int takeBatch() {
    int size = Math.min(heldCount, batch.length);
    int spare = heldCount - size;
    for (int i = 0; i < size; i++) {
      batch[i] = held[spare + i];
      fieldCounts[i] = objects.fields(GrayEntry.object(batch[i]));
    }
    if (spare > 0) {
      supply.put(held, spare);
    }
    if (marks.areExact()) {
      blacken(size);
    }
    scheduler.reach(Scheduler.Point.BEFORE_SCAN);
    return size;
  }

  private void blacken(int size) {
    for (int i = 0; i < size; i++) {
      if (!GrayEntry.isPart(batch[i])) {
        marks.blacken(GrayEntry.object(batch[i]));
      }
    }
    // Pairs with the fence in a barrier that stores and then looks at the holder's colour: either
    // the barrier sees black, or the scan sees the store.
    VarHandle.fullFence();
  }

  private long scanBatch(int size) {
    long scanned = 0;
    int found = 0;
    for (int i = 0; i < size; i++) {
      if (found > MAX_TAKEN - MAX_FOUND_IN_ONE) {
        supply.put(held, found);
        found = 0;
      }
      int fields = fieldCounts[i];
      if (fields >= 0 && fields <= GrayEntry.PIECE_FIELDS) {
        found = scan(GrayEntry.object(batch[i]), 0, fields, found);
        scanned += Layout.scanBytes(fields);
      } else {
        int from = GrayEntry.firstPiece(batch[i]) * GrayEntry.PIECE_FIELDS;
        int to = Math.min(fields, from + GrayEntry.PIECE_FIELDS);
        found = scan(GrayEntry.object(batch[i]), from, to, split(batch[i], fields, found));
        scanned += (long) (to - from) * Layout.REFERENCE_BYTES;
      }
    }
    heldCount = found;
    supply.counters.scannedObjects += size;
    return scanned;
  }

  private int scan(int object, int from, int to, int foundBefore) {
    int found = foundBefore;
    for (int field = from; field < to; field++) {
      int target = objects.readPlain(object, field);
      if (target != Layout.NULL && marks.tryShade(target)) {
        held[found++] = GrayEntry.of(target);
      }
    }
    return found;
  }

  /** Queues all of a wide entry but its first piece, the largest part first for thieves. */
  private int split(long entry, int fields, int foundBefore) {
    int object = GrayEntry.object(entry);
    if (fields < 0 || fields > Layout.MAX_FIELDS) {
      throw new IllegalStateException(
          "a marker reached " + Violation.name(GrayEntry.of(object)) + ", which has been freed");
    }
    if (GrayEntry.isPart(entry)) {
      supply.counters.scannedObjects--;
    }
    int found = foundBefore;
    for (int level = GrayEntry.level(entry, fields) - 1; level >= 0; level--) {
      int piece = GrayEntry.firstPiece(entry) + (1 << level);
      if (piece * GrayEntry.PIECE_FIELDS < fields) {
        held[found++] = GrayEntry.part(object, piece, level);
      }
    }
    return found;
  }
}
