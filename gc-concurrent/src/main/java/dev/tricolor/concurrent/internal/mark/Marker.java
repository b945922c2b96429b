package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.lang.invoke.VarHandle;

/**
 * The marking loop, which is all about cache misses.
 *
 * <p>Objects far apart are scanned in batches, and all of a batch's headers are loaded before any
 * is scanned, so that the misses overlap. An object near its holder is scanned at once, depth
 * first, since the processor is fetching that memory already. What a batch finds becomes the next
 * batch, and only the excess goes through the deque.
 */
public class Marker extends Tracer {

  /** What {@link #step} returns if it finds nothing to scan. */
  public static final long NO_WORK = -1;

  private static final int NEAR_GRANULES = 4096;

  /** How much a batch may scan depth first, while no thief can have any of it. */
  private static final int NEAR_BYTES = 32 << 10;

  private final ObjectSpace objects;
  private final Marks marks;

  private final Scheduler scheduler;
  private final long[] batch;
  private final int[] fieldCounts;
  private final int[] far = new int[MAX_TAKEN];

  private final long nearBytes;

  private int farCount;
  private int batchNext;
  private int batchEnd;
  private long batchAllowance;

  /** Makes one thread's loop. */
  public interface Factory {
    Marker create(
        ObjectSpace objects, Marks marks, WorkSupply supply, Scheduler scheduler, int batchSize);
  }

  public Marker(
      ObjectSpace objects, Marks marks, WorkSupply supply, Scheduler scheduler, int batchSize) {
    super(supply);
    this.objects = objects;
    this.marks = marks;

    this.scheduler = scheduler;
    this.batch = new long[batchSize];
    this.fieldCounts = new int[batchSize];
    // Exact colours need a fence before each scan, which only a batch can afford.
    this.nearBytes = marks.areExact() || batchSize < BATCH ? 0 : NEAR_BYTES;
  }

  @Override
  public final long drain(long budget) {
    long total = 0;
    while (total < budget || batchNext < batchEnd) {
      long scanned = step(budget - total);
      if (scanned == NO_WORK) {
        break;
      }
      total += scanned;
    }
    return total;
  }

  /**
   * Scans a batch, or as much of it as there is room for, and returns the bytes. Work is taken and
   * offered only before the scan, which lets the scaling model give each step a time.
   */
  public final long step(long budget) {
    if (batchNext < batchEnd) {
      putBack();
    } else if (findWork(batch.length)) {
      batchEnd = takeBatch();
      batchNext = 0;
      batchAllowance = Math.min(nearBytes, budget);
    } else {
      return NO_WORK;
    }
    long scanned = scanBatch(batchEnd, batchAllowance);
    batchAllowance -= scanned;
    if (batchNext == batchEnd) {
      scheduler.reach(Scheduler.Point.AFTER_SCAN);
    }
    return scanned;
  }

  /** Shown each field that is scanned. Where no subclass looks, the JIT leaves nothing of it. */
  protected void see(long fieldOffset, int target) {}

  /** Makes a batch of the newest held entries, loads its headers, and offers the rest. */
  private int takeBatch() {
    int size = Math.min(heldCount, batch.length);
    heldCount -= size;
    counters().batched += size;
    System.arraycopy(held, heldCount, batch, 0, size);
    for (int i = 0; i < size; i++) {
      fieldCounts[i] = objects.fields(GrayEntry.object(batch[i]));
    }
    putBack();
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

  private long scanBatch(int size, long allowance) {
    long scanned = 0;
    int i = batchNext;
    for (; i < size && hasRoom(heldCount + farCount); i++) {
      int fields = fieldCounts[i];
      scanned +=
          isWide(fields)
              ? scanPiece(batch[i], fields)
              : scanDepthFirst(GrayEntry.object(batch[i]), fields, allowance - scanned);
    }
    batchNext = i;
    shadeFar();
    return scanned;
  }

  /**
   * Scans an object, and then what it leads to nearby until the allowance is spent. The loop makes
   * no call, so that the JIT can keep its state in registers.
   */
  private long scanDepthFirst(int first, int firstFields, long allowance) {
    int top = heldCount;
    int farTop = farCount;
    int visited = 0;
    long scanned = 0;
    for (int object = first, fields = firstFields; ; ) {
      // Counting in bytes keeps the JIT from unrolling the loop, which costs more than most objects
      // take to scan. Counting up lets the first field load without waiting for the header.
      // Of the targets, the closest goes next: the first if they were allocated after their holder,
      // and the last if before.
      int next = Layout.NULL;
      long end = Layout.fieldOffset(object, fields);
      for (long field = Layout.fieldOffset(object, 0);
          field != end;
          field += Layout.REFERENCE_BYTES) {
        int target = objects.readPlain(field);
        if (target == Layout.NULL) {
          continue;
        }
        see(field, target);
        if (!isNear(target, object)) {
          far[farTop++] = target;
        } else if (marks.tryShade(target)) {
          if (next == Layout.NULL) {
            next = target;
          } else if (target < object) {
            held[top++] = GrayEntry.of(next);
            next = target;
          } else {
            held[top++] = GrayEntry.of(target);
          }
        }
      }
      visited++;
      scanned += Layout.scanBytes(fields);
      if (next == Layout.NULL && top == heldCount) {
        break;
      }
      object = next != Layout.NULL ? next : GrayEntry.object(held[--top]);
      fields = objects.fields(object);
      if (isWide(fields) || scanned >= allowance || !hasRoom(top + farTop)) {
        held[top++] = GrayEntry.of(object);
        break;
      }
    }
    heldCount = top;
    farCount = farTop;
    counters().scannedObjects += visited;
    return scanned;
  }

  /** Scans the first piece of a wide entry, and queues the rest, the largest part first. */
  private long scanPiece(long entry, int fields) {
    int object = GrayEntry.object(entry);
    split(entry, fields);
    int from = GrayEntry.firstPiece(entry) * GrayEntry.PIECE_FIELDS;
    int to = Math.min(fields, from + GrayEntry.PIECE_FIELDS);
    for (int field = from; field < to; field++) {
      far[farCount] = objects.readPlain(Layout.fieldOffset(object, field));
      see(Layout.fieldOffset(object, field), far[farCount]);
      farCount += far[farCount] == Layout.NULL ? 0 : 1;
    }
    return (long) Math.max(0, to - from) * Layout.REFERENCE_BYTES;
  }

  /** A loop of its own, and a short one, so that the misses on the marks overlap too. */
  private void shadeFar() {
    int top = heldCount;
    for (int i = 0; i < farCount; i++) {
      if (marks.tryShade(far[i])) {
        held[top++] = GrayEntry.of(far[i]);
      }
    }
    heldCount = top;
    farCount = 0;
  }

  private static boolean isNear(int target, int holder) {
    return Integer.compareUnsigned(target - holder + NEAR_GRANULES, 2 * NEAR_GRANULES) < 0;
  }
}
