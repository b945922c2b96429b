package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * 32 KiB of the arena, cut into slots of one size. A large object is the only slot of its first
 * span. One thread at a time owns a span: the mutator that allocates from it, or its sweeper.
 */
public final class Span {
  public static final int GRANULES = 2048;
  public static final int BYTES = GRANULES * Layout.GRANULE_BYTES;

  /** The epoch of a span that is empty, continues a large object, or is still being set up. */
  static final long UNUSED = 0;

  final int index;
  final BitSet freeSlots = new BitSet(GRANULES);
  int slotGranules;
  int slots;
  // Whether the system had yet to supply some of its memory when it was last taken from the pool.
  boolean wasUncommitted;
  // Under a sticky sweeper: whether it is one of the young spans, the slots that the next sweep
  // must look at, and the number of objects in all its other slots.
  boolean isYoung;
  final BitSet youngSlots = new BitSet(0);
  int oldObjects;

  @Nullable Span nextPartial;

  // Written last, so that a sweeper never takes a span that a mutator is just setting up.
  volatile long sweptEpoch;

  Span(int index) {
    this.index = index;
  }

  static int spansFor(int granules) {
    return Math.ceilDiv(granules, GRANULES);
  }

  /** The reference that an object in this slot has. */
  public int slot(int slot) {
    return index * GRANULES + slot * slotGranules;
  }

  /** The index of the span that a reference leads into. */
  public static int indexOf(int reference) {
    return Integer.divideUnsigned(reference, GRANULES);
  }

  public int index() {
    return index;
  }

  /** The number of the slot that a reference names. */
  public int slotOf(int reference) {
    return (reference - slot(0)) / slotGranules;
  }

  public int slotGranules() {
    return slotGranules;
  }

  public boolean isLarge() {
    return !SizeClasses.isSmall(slotGranules);
  }

  /** Only of a span that is not large. */
  public int sizeClass() {
    return SizeClasses.of(slotGranules);
  }

  /** The slots that have been handed out. */
  public int takenSlots() {
    return slots - freeSlots.cardinality();
  }

  /** For a collector that puts an object into a slot of its own choice. */
  public void take(int slot) {
    freeSlots.clear(slot);
  }

  public int slots() {
    return slots;
  }

  public long slotBytes() {
    return Layout.bytes(slotGranules);
  }

  /** Whether a reference names the start of a slot that has been handed out. */
  public boolean hasTakenSlotAt(int reference) {
    int offset = reference - slot(0);
    int slot = offset / slotGranules;
    return offset % slotGranules == 0 && slot < slots && !freeSlots.get(slot);
  }

  int spans() {
    return spansFor(slotGranules);
  }

  void format(int granules) {
    slotGranules = granules;
    isYoung = false;
    youngSlots.clear();
    oldObjects = 0;
    slots = Math.max(1, GRANULES / granules);
    freeSlots.clear();
    freeSlots.set(0, slots);
  }
}
