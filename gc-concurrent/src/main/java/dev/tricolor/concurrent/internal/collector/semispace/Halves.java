package dev.tricolor.concurrent.internal.collector.semispace;

import dev.tricolor.concurrent.internal.copy.Copier;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Region;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The two halves, and the budget that they share with the large objects: whatever those leave of
 * the heap is split evenly, so that all of one half could be copied into the other.
 */
final class Halves {
  /**
   * Copiers waste up to one part in this many in their buffers' tails, and as much again at the
   * end.
   */
  private static final int WASTE = Copier.WASTE_DIVISOR;

  private final Space space;
  private final long capacity;
  private List<Copier> copiers = List.of();
  private Region inUse;
  private Region other;

  /**
   * Large objects could take all the heap, and so could the halves, so each has addresses for that.
   */
  Halves(long capacity) {
    this.space = new Space(capacity, /* exactColors= */ true, capacity / 2, capacity / 2);
    this.capacity = capacity;
    this.inUse = space.region(0);
    this.other = space.region(1);
    allowAllocation();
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

  boolean admitsLarge(int granules) {
    return inUse.tryCharge(usable(granules));
  }

  /** The empty half becomes to-space, and then the one in use. */
  void flip(List<Copier> team) {
    Region from = inUse;
    inUse = other;
    other = from;
    copiers = team;
    int buffer = Math.min(Span.GRANULES, inUse.size() / WASTE / team.size());
    for (int i = 0; i < team.size(); i++) {
      team.get(i).begin(from, inUse, buffer);
    }
  }

  boolean wasInFromSpace(int object) {
    return other.holds(object);
  }

  long copiedBytes() {
    return sum(Copier::copiedBytes);
  }

  long copiedObjects() {
    return sum(Copier::copiedObjects);
  }

  long copiedSpans() {
    return Math.ceilDiv(copiedBytes(), Span.BYTES);
  }

  /** Each half keeps at most {@code keptBytes} of memory. */
  void emptyFromSpace(long keptBytes) {
    other.empty();
    long kept = Math.min(keptBytes, leftByLargeObjects() / 2);
    other.keep(kept);
    inUse.keep(kept);
    allowAllocation();
  }

  private void allowAllocation() {
    long usable = usable(Math.min(leftByLargeObjects(), 2 * Layout.bytes(inUse.size())));
    inUse.allow((usable - copiedBytes()) / Layout.GRANULE_BYTES);
  }

  private long leftByLargeObjects() {
    return capacity - (long) space.pool().usedSpans() * Span.BYTES;
  }

  private long sum(ToLongFunction<Copier> figure) {
    long sum = 0;
    for (int i = 0; i < copiers.size(); i++) {
      sum += figure.applyAsLong(copiers.get(i));
    }
    return sum;
  }
}
