package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Space;

/**
 * ZGC's marking loop. It heals each field that it passes, which also completes the last cycle's
 * relocation. It goes depth first, and leaves weak objects for when marking has ended.
 */
final class HealingMarker extends Tracer {
  /** Few, so that the large subtrees stay in the deque, where thieves can have them. */
  private static final int TAKEN_AT_ONCE = 4;

  private static final int STEP_BYTES = 32 << 10;

  private final ObjectSpace objects;
  private final Marks marks;
  private final Colors colors;
  private final LoadBarrier barrier;
  private final ObjectList weaks;
  private final Scheduler scheduler;
  private final int stepBytes;

  HealingMarker(
      Space space,
      LoadBarrier barrier,
      ObjectList weaks,
      WorkSupply supply,
      Scheduler scheduler,
      int batchSize) {
    super(supply);
    this.objects = space.objects();
    this.marks = space.marks();
    this.colors = barrier.colors();
    this.barrier = barrier;
    this.weaks = weaks;
    this.scheduler = scheduler;
    this.stepBytes = batchSize < BATCH ? batchSize : STEP_BYTES;
  }

  @Override
  public long drain(long budget) {
    long scanned = 0;
    while (scanned < budget && findWork(TAKEN_AT_ONCE)) {
      for (long end = scanned + stepBytes; heldCount > 0 && scanned < end && hasRoom(heldCount); ) {
        scanned += scan(held[--heldCount]);
      }
      putBack();
      scheduler.reach(Point.AFTER_SCAN);
    }
    return scanned;
  }

  private long scan(long entry) {
    int object = GrayEntry.object(entry);
    long header = objects.header(object);
    int from = GrayEntry.firstPiece(entry) * GrayEntry.PIECE_FIELDS;
    int until = ObjectHeader.fields(header);
    if (isWide(until)) {
      split(entry, until);
      until = Math.min(until, from + GrayEntry.PIECE_FIELDS);
    } else {
      counters().scannedObjects++;
    }
    if (until == 0 && ObjectHeader.kind(header) == Kind.WEAK) {
      weaks.add(object);
    }
    // Backwards, so that the first field's target is held last, and scanned next.
    for (int field = until - 1; field >= from; field--) {
      markThrough(Layout.fieldOffset(object, field));
    }
    return Layout.scanBytes(until - from);
  }

  /**
   * The target of a good reference was born in this cycle, or whoever healed the field marks it.
   */
  private void markThrough(long fieldOffset) {
    int stored = objects.readPlain(fieldOffset);
    if (!colors.isGood(stored)) {
      int target = barrier.heal(fieldOffset, stored, barrier.remap(stored));
      if (marks.tryShade(target)) {
        held[heldCount++] = GrayEntry.of(target);
      }
    }
  }
}
