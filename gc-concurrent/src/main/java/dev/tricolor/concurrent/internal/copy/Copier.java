package dev.tricolor.concurrent.internal.copy;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.internal.memory.Addresses;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.FreedObjectException;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Region;
import java.util.Objects;

/**
 * The copying loop. Scanning an object copies whatever it points to in from-space, and rewrites the
 * field. A copy is gray until it has been scanned in turn. The loop goes depth first, so what was
 * linked together ends up side by side.
 */
public final class Copier extends Tracer {
  /** Few, so that the large subtrees stay in the deque, where thieves can have them. */
  private static final int TAKEN_AT_ONCE = 4;

  private static final int STEP_BYTES_PER_BATCH_ENTRY = 1 << 10;

  private final int base;
  private final CopyTarget destination;
  private final Forwarding forwarding;
  private final Threads threads;
  private final Scheduler scheduler;
  private final boolean hasRivals;
  private final long stepBytes;

  private int fromStart;
  private int fromUsed;

  private long copiedObjects;
  private long copiedGranules;
  private long waits;

  /** Without {@code hasRivals} it needs no atomic operation. */
  public Copier(
      Forwarding forwarding,
      CopyTarget destination,
      WorkSupply supply,
      Threads threads,
      boolean hasRivals,
      int batchSize) {
    super(supply);
    this.base = forwarding.memory().baseInHugePages();
    this.destination = destination;
    this.forwarding = forwarding;
    this.threads = threads;
    this.scheduler = threads.scheduler();
    this.hasRivals = hasRivals;
    this.stepBytes = batchSize < BATCH ? batchSize : (long) batchSize * STEP_BYTES_PER_BATCH_ENTRY;
  }

  /** Before any copier has work. */
  public void begin(Region from) {
    fromStart = from.start();
    fromUsed = from.used();

    copiedObjects = 0;
    copiedGranules = 0;
  }

  public long copiedObjects() {
    return copiedObjects;
  }

  public long copiedBytes() {
    return copiedGranules * Layout.GRANULE_BYTES;
  }

  /** How often it has found an object half copied, in all cycles. */
  public long waits() {
    return waits;
  }

  /** What a root must hold from now on. */
  public int traceRoot(int reference) {
    makeRoom();
    return reference == Layout.NULL ? reference : trace(reference);
  }

  /** Updates one field of an object outside from-space. */
  public void traceField(int holder, int field) {
    long offset = Layout.fieldOffset(holder, field);
    forwarding.memory().putInt(offset, traceRoot(forwarding.memory().getInt(offset)));
  }

  /** Has an object outside from-space scanned. */
  public void hold(int object) {
    makeRoom();
    held[heldCount++] = GrayEntry.of(object);
  }

  private void makeRoom() {
    if (!hasRoom(heldCount)) {
      putBack();
    }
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
    int visited = 0;
    while (heldCount > 0 && scanned < stepBytes && hasRoom(heldCount)) {
      long entry = held[--heldCount];
      long first = address(GrayEntry.object(entry)) + Layout.HEADER_BYTES;
      int fields = ObjectHeader.fields(Addresses.getLong(first - Layout.HEADER_BYTES));
      if (isWide(fields)) {
        split(entry, fields);
        // After a barrier has missed a store, a mutator can have written anything over this header.
        Objects.checkIndex(
            Layout.fieldOffset(GrayEntry.object(entry), fields - 1), forwarding.memory().size());
        int skipped = GrayEntry.firstPiece(entry) * GrayEntry.PIECE_FIELDS;
        first += Integer.toUnsignedLong(skipped) * Layout.REFERENCE_BYTES;
        fields = Math.min(fields - skipped, GrayEntry.PIECE_FIELDS);
      } else {
        visited++;
      }
      // Backwards, so that the first field's target is held last, and scanned next.
      for (long offset = (long) fields * Layout.REFERENCE_BYTES; offset != 0; ) {
        offset -= Layout.REFERENCE_BYTES;
        long field = (first + offset) & Addresses.MASK;
        int target = Addresses.getInt(field);
        if (target != Layout.NULL) {
          Addresses.putInt(field, trace(target));
        }
      }
      scanned += Layout.scanBytes(fields);
    }
    counters().scannedObjects += visited;
    return scanned;
  }

  /** Only what this has seen to lie in from-space or in a span is ever held, or touched. */
  private int trace(int object) {
    int offset = object - fromStart;
    if (Integer.compareUnsigned(offset, fromUsed) >= 0) {
      return keepInPlace(object);
    }
    long source = address(object);
    long header = Addresses.getLong(source);
    // From the header as it is now, since the claim will replace it.
    int granules = ObjectHeader.granules(header);
    if (ObjectHeader.fields(header) < 0
        || granules > fromUsed - offset
        || (hasRivals && !tryClaim(object, header))) {
      return awaitCopy(object);
    }
    int copy = destination.allocate(granules);
    copyWords(source, address(copy), header, granules);
    if (hasRivals) {
      scheduler.reach(Point.BEFORE_PUBLISH);
      forwarding.publishRelease(object, copy);
    } else {
      Addresses.putLong(source, Forwarding.movedTo(copy));
    }
    copiedObjects++;
    copiedGranules += granules;
    held[heldCount++] = GrayEntry.of(copy);
    return copy;
  }

  private int keepInPlace(int object) {
    if (destination.tryKeep(object)) {
      held[heldCount++] = GrayEntry.of(object);
    }
    return object;
  }

  private boolean tryClaim(int object, long header) {
    scheduler.reach(Point.BEFORE_CLAIM);
    return forwarding.tryClaim(object, header);
  }

  /** Most objects are too small to repay a bulk copy's set-up. */
  private static void copyWords(long source, long target, long header, int granules) {
    if (granules > 2) {
      Addresses.copy(source, target, Layout.bytes(granules));
    } else {
      Addresses.putLong(target + Long.BYTES, Addresses.getLong(source + Long.BYTES));
      if (granules == 2) {
        Addresses.putLong(target + 2 * Long.BYTES, Addresses.getLong(source + 2 * Long.BYTES));
        Addresses.putLong(target + 3 * Long.BYTES, Addresses.getLong(source + 3 * Long.BYTES));
      }
    }
    Addresses.putLong(target, header);
  }

  private long address(int object) {
    return Memory.addressOf(base) + Layout.bytes(object);
  }

  @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the winner needs ours.
  private int awaitCopy(int object) {
    for (int round = 0; Forwarding.isClaimed(forwarding.headerAcquire(object)); round++) {
      waits += round == 0 ? 1 : 0;
      if (!scheduler.spin(round)) {
        threads.checkRunning();
        Thread.yield();
      }
    }
    long header = forwarding.headerAcquire(object);
    if (!Forwarding.hasMoved(header)) {
      throw new FreedObjectException("a copier reached", object);
    }
    return Forwarding.copyOf(header);
  }
}
