package dev.tricolor.concurrent.internal.collector.semispace;

import dev.tricolor.concurrent.internal.copy.CopyTarget;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Region;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.verify.Placement;
import java.util.ArrayList;
import java.util.List;

/**
 * The two halves, and the budget that they share with the large objects: whatever those leave of
 * the heap is split evenly, so that all of one half could be copied into the other.
 */
final class Halves implements Placement {
  /**
   * Copiers waste up to one part in this many in their buffers' tails, and as much again at the
   * end.
   */
  private static final int WASTE = ToSpaceBuffer.WASTE;

  private final Space space;
  private final long capacity;
  private final List<ToSpaceBuffer> buffers = new ArrayList<>();
  private Region inUse;
  private Region other;
  private long keptEach;

  /**
   * Large objects could take all the heap, and so could the halves, so each has addresses for that.
   */
  Halves(long capacity) {
    this.space = new Space(capacity, /* exactColors= */ true, capacity / 2, capacity / 2);
    this.capacity = capacity;
    this.inUse = space.region(0);
    this.other = space.region(1);
    allowAllocation(0);
  }

  Space space() {
    return space;
  }

  /** How large the heap can become, with the large objects that it has now. */
  long usableBytes() {
    return capacity - leftByLargeObjects() + usable(leftByLargeObjects());
  }

  /** How much of this many bytes small objects can fill. */
  private static long usable(long bytes) {
    return bytes / 2 - bytes / WASTE;
  }

  long reserveBytes() {
    return capacity - usableBytes();
  }

  Region inUse() {
    return inUse;
  }

  /** The halves give back the memory that it takes from them, a sixteenth of the heap at a time. */
  boolean admitsLarge(int granules) {
    if (!inUse.tryForfeit(usable(granules))) {
      return false;
    }
    long left = leftByLargeObjects() - Layout.bytes(granules);
    if (heldBytes() > left + capacity / 16) {
      inUse.trim(left / 2);
      other.trim(left / 2);
    }
    return true;
  }

  /** What the halves leave for spans that are empty. */
  long spareBytes() {
    return Math.max(0, leftByLargeObjects() - 2 * keptEach);
  }

  private long heldBytes() {
    return ((long) inUse.committedSpans() + other.committedSpans()) * Span.BYTES;
  }

  CopyTarget newBuffer() {
    buffers.add(new ToSpaceBuffer(space.marks(), inUse));
    return buffers.getLast();
  }

  /** The empty half becomes to-space, and then the one in use. Returns from-space. */
  Region flip() {
    Region from = inUse;
    inUse = other;
    other = from;
    int granules = Math.min(Span.GRANULES, inUse.size() / WASTE / buffers.size());
    for (int i = 0; i < buffers.size(); i++) {
      buffers.get(i).begin(inUse, granules);
    }
    return from;
  }

  @Override
  public boolean holds(int reference, boolean afterMove) {
    return inUse.holdsObject(reference)
        || (space.isObject(reference) && (!afterMove || space.marks().isMarked(reference)));
  }

  @Override
  public boolean wasLeft(int reference) {
    return other.holds(reference);
  }

  @Override
  public void poisonWhatWasLeft() {
    other.poison();
  }

  void emptyFromSpace(long copiedBytes) {
    other.empty();
    allowAllocation(copiedBytes);
  }

  /** Each half keeps at most this much memory. */
  void keep(long bytes) {
    keptEach = Math.min(bytes, leftByLargeObjects() / 2);
    other.keep(keptEach);
    inUse.keep(keptEach);
  }

  private void allowAllocation(long usedBytes) {
    long usable = usable(Math.min(leftByLargeObjects(), 2 * Layout.bytes(inUse.size())));
    inUse.allow((usable - usedBytes) / Layout.GRANULE_BYTES);
  }

  private long leftByLargeObjects() {
    return capacity - (long) space.pool().usedSpans() * Span.BYTES;
  }
}
