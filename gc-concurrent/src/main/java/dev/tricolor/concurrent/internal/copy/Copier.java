package dev.tricolor.concurrent.internal.copy;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.internal.object.Header;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Region;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.verify.Violation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The copying loop. Scanning an object copies whatever it points to in from-space, and rewrites the
 * field. A copy is gray until it has been scanned in turn. The loop goes depth first, so what was
 * linked together ends up side by side.
 */
public final class Copier extends Tracer {
  /** Few, so that the large subtrees stay in the deque, where thieves can have them. */
  private static final int TAKEN_AT_ONCE = 4;

  private static final int STEP_BYTES_PER_BATCH_ENTRY = 1 << 10;

  /** A buffer is given up with at most this share of it unused. */
  public static final int WASTE_DIVISOR = 64;

  private final ObjectSpace objects;
  private final Marks marks;
  private final Forwarding forwarding;
  private final Threads threads;
  private final Scheduler scheduler;
  private final boolean hasRivals;
  private final long stepBytes;

  private int fromStart;
  private int fromSize;
  private @Nullable Region to;
  private int bufferGranules;
  private int next;
  private int end;
  private long copiedObjects;
  private long copiedGranules;

  /** Without {@code hasRivals} it needs no atomic operation. */
  public Copier(
      Space space,
      Forwarding forwarding,
      WorkSupply supply,
      Threads threads,
      boolean hasRivals,
      int batchSize) {
    super(supply);
    this.objects = space.objects();
    this.marks = space.marks();
    this.forwarding = forwarding;
    this.threads = threads;
    this.scheduler = threads.scheduler();
    this.hasRivals = hasRivals;
    this.stepBytes = batchSize < BATCH ? batchSize : (long) batchSize * STEP_BYTES_PER_BATCH_ENTRY;
  }

  /** Before any copier has work. Each takes {@code bufferSize} granules of to-space at a time. */
  public void begin(Region from, Region target, int bufferSize) {
    fromStart = from.start();
    fromSize = from.size();
    to = target;
    bufferGranules = bufferSize;
    end = next;
    copiedObjects = 0;
    copiedGranules = 0;
  }

  public long copiedObjects() {
    return copiedObjects;
  }

  public long copiedBytes() {
    return copiedGranules * Layout.GRANULE_BYTES;
  }

  /** What a root must hold from now on. */
  public int traceRoot(int reference) {
    if (!hasRoom(heldCount)) {
      putBack();
    }
    return trace(reference);
  }

  @Override
  public long drain(long budget) {
    long scanned = 0;
    while (scanned < budget && findWork(TAKEN_AT_ONCE)) {
      scanned += scanDepthFirst();
      putBack();
      scheduler.reach(Point.AFTER_SCAN);
    }
    return scanned;
  }

  private long scanDepthFirst() {
    long scanned = 0;
    while (heldCount > 0 && scanned < stepBytes && hasRoom(heldCount)) {
      long entry = held[--heldCount];
      int object = GrayEntry.object(entry);
      int from = 0;
      int until = objects.fields(object);
      if (isWide(until)) {
        split(entry, until);
        from = GrayEntry.firstPiece(entry) * GrayEntry.PIECE_FIELDS;
        until = Math.min(until, from + GrayEntry.PIECE_FIELDS);
      } else {
        counters().scannedObjects++;
      }
      // Backwards, so that the first field's target is held last, and scanned next.
      for (long field = Layout.fieldOffset(object, until), first = Layout.fieldOffset(object, from);
          field != first; ) {
        field -= Layout.REFERENCE_BYTES;
        int target = objects.readPlain(field);
        if (target != Layout.NULL) {
          objects.writePlain(field, trace(target));
        }
      }
      scanned += Layout.scanBytes(until - from);
    }
    return scanned;
  }

  /** An object outside from-space is large, and is marked where it is. */
  private int trace(int object) {
    if (Integer.compareUnsigned(object - fromStart, fromSize) < 0) {
      return forward(object);
    }
    if (object != Layout.NULL && marks.tryShade(object)) {
      held[heldCount++] = GrayEntry.of(object);
    }
    return object;
  }

  private int forward(int object) {
    long header = forwarding.headerAcquire(object);
    scheduler.reach(Point.BEFORE_CLAIM);
    if (Header.fields(header) < 0 || (hasRivals && !forwarding.tryClaim(object, header))) {
      return awaitCopy(object);
    }
    // From the header as it was, since the claim has replaced it.
    int granules = Header.granules(header);
    int copy = end - next >= granules ? bump(granules) : allocateSlowly(granules);
    objects.copy(object, copy, header, granules);
    scheduler.reach(Point.BEFORE_PUBLISH);
    forwarding.publishRelease(object, copy);
    copiedObjects++;
    copiedGranules += granules;
    if (Header.fields(header) > 0) {
      held[heldCount++] = GrayEntry.of(copy);
    } else {
      counters().scannedObjects++;
    }
    return copy;
  }

  @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the winner needs ours.
  private int awaitCopy(int object) {
    long header;
    for (int round = 0; Forwarding.isClaimed(header = forwarding.headerAcquire(object)); round++) {
      if (!scheduler.spin(round)) {
        threads.checkRunning();
        Thread.yield();
      }
    }
    if (!Forwarding.hasMoved(header)) {
      throw new IllegalStateException(
          "a copier reached " + Violation.name(GrayEntry.of(object)) + ", which has been freed");
    }
    return Forwarding.copyOf(header);
  }

  private int bump(int granules) {
    next += granules;
    return next - granules;
  }

  private int allocateSlowly(int granules) {
    Region region = Objects.requireNonNull(to);
    if (granules > bufferGranules / WASTE_DIVISOR) {
      return region.take(granules);
    }
    next = region.take(bufferGranules);
    end = next + bufferGranules;
    return bump(granules);
  }
}
