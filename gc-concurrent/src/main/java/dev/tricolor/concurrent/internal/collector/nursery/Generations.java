package dev.tricolor.concurrent.internal.collector.nursery;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.copy.CopyTarget;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.Bits;
import dev.tricolor.core.internal.space.BumpAllocator;
import dev.tricolor.core.internal.space.Region;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.SpareSlots;
import dev.tricolor.core.internal.space.Sweeper;
import dev.tricolor.core.internal.verify.Placement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which objects are young, how much the old space holds, and so when each collection is due. The
 * nursery takes its share of the heap, and may fill only as far as the old space could take it all.
 * In a heap that is to be filled it has no fixed share, and takes half of what the old space
 * leaves, as Appel's does.
 *
 * <p>When the old space has no spans left to take a nursery, it may still have free slots. Objects
 * are then born in those, and are old at once.
 */
final class Generations implements Growth, Placement {
  private final Space space;
  private final Region nursery;
  private final SpareSlots spare;
  private final boolean isFlexible;
  private final long oldCapacity;
  private final Growth oldGrowth;
  private final boolean poisons;
  private final List<Promotion> promotions = new ArrayList<>();

  // Large objects are born in the spans, and are young there until they survive a collection.
  private final Bits youngSpans;
  private final ObjectList youngLarge = new ObjectList();

  private @Nullable Sweeper major;
  private long oldObjects;
  private long oldBytes;
  private long majorAt;
  private long overshootAfterMajor;
  private long allowed;

  Generations(HeapConfig config) {
    isFlexible = config.fillsCapacity();
    oldCapacity = config.capacity() - (isFlexible ? 0 : config.nursery());
    // Promotion cannot fail, so there are addresses for what rounding up to size classes may add.
    long slack = 3 * config.nursery() + (long) config.markers() * SizeClasses.COUNT * Span.BYTES;
    space = new Space(oldCapacity + slack, /* exactColors= */ false, config.nursery());
    nursery = space.region(0);
    spare = new SpareSlots(space);
    youngSpans = space.newBits(Span.BYTES);
    oldGrowth =
        isFlexible
            ? (live, roots) -> Growth.majorAt(oldCapacity, live)
            : Growth.untilFull(config, oldCapacity);
    poisons = config.verify();
    majorAt = oldGrowth.goal(0, 0);
  }

  Space space() {
    return space;
  }

  Region nursery() {
    return nursery;
  }

  Allocator newAllocator() {
    return new BumpAllocator(space, this::nursery, this::admitsLarge, spare);
  }

  /** The holder of the globals is old from the start. */
  void open(int globals) {
    oldObjects = 1;
    oldBytes = space.slotBytes(globals);
    allowAllocation();
  }

  boolean isYoung(int object) {
    return nursery.covers(object)
        || (object % Span.GRANULES == 0 && youngSpans.get(spanOf(object)));
  }

  void born(int object) {
    if (!nursery.covers(object) && isLarge(object)) {
      youngSpans.trySet(spanOf(object));
      youngLarge.add(object);
    }
  }

  /** A large object counts against the nursery, and one that is larger still takes all of it. */
  private boolean admitsLarge(int granules) {
    return Layout.bytes(granules) <= freeOldSpanBytes()
        && nursery.tryForfeit(Math.min(granules, allowed));
  }

  CopyTarget newPromotion() {
    promotions.add(
        new Promotion(
            space, large -> large % Span.GRANULES == 0 && youngSpans.tryClear(spanOf(large))));
    return promotions.getLast();
  }

  /** After the copying: adds what it promoted to the old space, and returns its bytes. */
  long countPromoted() {
    oldObjects += spare.takeObjectCount();
    oldBytes += spare.takeByteCount();
    long before = oldBytes;
    for (int i = 0; i < promotions.size(); i++) {
      oldObjects += promotions.get(i).objects();
      oldBytes += promotions.get(i).finish();
    }
    return oldBytes - before;
  }

  /** Also frees the young large objects that the copying did not reach. */
  void emptyNursery() {
    for (int i = 0; i < youngLarge.size(); i++) {
      if (youngSpans.tryClear(spanOf(youngLarge.get(i)))) {
        space.freeLarge(youngLarge.get(i), poisons);
      }
    }
    youngLarge.clear();
    nursery.empty();
  }

  long oldObjects() {
    return oldObjects;
  }

  long oldBytes() {
    return oldBytes;
  }

  boolean isMajorDue() {
    return oldBytes >= majorAt
        || overshoot() > overshootAfterMajor
        || oldCapacity - oldBytes < reserveBytes();
  }

  /** The old space's new size will come from this sweeper. */
  void beginMajor(Sweeper sweeper) {
    major = sweeper;
  }

  /** After each collection. The next is due when the nursery is full again. */
  @Override
  public long goal(long live, long roots) {
    if (major != null) {
      oldObjects = major.liveObjects();
      oldBytes = major.liveBytes();
      majorAt = oldGrowth.goal(live, roots);
      overshootAfterMajor = overshoot();
      major = null;
    }
    allowAllocation();
    return live + allowedBytes();
  }

  long allowedBytes() {
    return allowed * Layout.GRANULE_BYTES;
  }

  /** The part of the heap that the old space can never have. */
  long reserveBytes() {
    return isFlexible ? 0 : Layout.bytes(nursery.size());
  }

  long roomUntilMajor() {
    return Math.max(0, majorAt - oldBytes);
  }

  long freeOldSpanBytes() {
    return Math.max(0, oldCapacity - (long) space.pool().usedSpans() * Span.BYTES);
  }

  @Override
  public boolean holds(int reference, boolean afterMove) {
    if (isYoung(reference) && afterMove) {
      return false;
    }
    return nursery.covers(reference) ? nursery.holdsObject(reference) : space.isObject(reference);
  }

  @Override
  public boolean wasLeft(int reference) {
    return isYoung(reference);
  }

  @Override
  public void poisonWhatWasLeft() {
    nursery.poison();
  }

  @Override
  public boolean findsAllGarbage() {
    return false;
  }

  @Override
  public long keptObjects(long reachable) {
    return oldObjects;
  }

  @Override
  public long keptBytes(long reachable) {
    return oldBytes;
  }

  /** The nursery gives up whatever the old space has overshot by. */
  private void allowAllocation() {
    long room = oldCapacity - oldBytes;
    long bytes =
        Math.min(
            Layout.bytes(nursery.size()) - overshoot(),
            isFlexible ? Math.min(room / 2, freeOldSpanBytes()) : room);
    allowed = Math.max(0, bytes) / Layout.GRANULE_BYTES;
    nursery.allow(allowed);
    spare.offer(allowed < Span.GRANULES);
  }

  /**
   * What promotion has taken in spans beyond the old space's share, since size classes waste some.
   */
  private long overshoot() {
    return Math.max(0, (long) space.pool().usedSpans() * Span.BYTES - oldCapacity);
  }

  private boolean isLarge(int object) {
    return !SizeClasses.isSmall(ObjectHeader.granules(space.objects().header(object)));
  }

  private static long spanOf(int object) {
    return Integer.toUnsignedLong(object) / Span.GRANULES;
  }
}
