package dev.tricolor.concurrent.internal.collector.nursery;

import dev.tricolor.concurrent.internal.copy.CopyTarget;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.SlotAllocator;
import dev.tricolor.core.internal.space.Space;
import java.util.function.IntPredicate;

/** One copier's share of the old space. A young large object is promoted where it is. */
final class Promotion implements CopyTarget {
  private final Space space;
  private final SlotAllocator slots;
  private final IntPredicate tryPromoteLarge;
  private long objects;
  private long largeBytes;
  private long slotBytesBefore;

  Promotion(Space space, IntPredicate tryPromoteLarge) {
    this.space = space;
    this.slots = new SlotAllocator(space);
    this.tryPromoteLarge = tryPromoteLarge;
  }

  @Override
  public int allocate(int granules) {
    objects++;
    int slot = slots.tryAllocateUnzeroed(granules);
    if (slot == Layout.NULL) {
      throw new IllegalStateException("the old space's reserve was too small");
    }
    return slot;
  }

  @Override
  public boolean tryKeep(int object) {
    if (!tryPromoteLarge.test(object)) {
      return false;
    }
    objects++;
    largeBytes += space.slotBytes(object);
    return true;
  }

  long objects() {
    return objects;
  }

  /**
   * Gives back the slots that it holds, which a card must not take for objects. Returns the bytes
   * promoted.
   */
  long finish() {
    slots.giveBack();
    long bytes = largeBytes + slots.usedBytes() - slotBytesBefore;
    slotBytesBefore = slots.usedBytes();
    largeBytes = 0;
    objects = 0;
    return bytes;
  }
}
