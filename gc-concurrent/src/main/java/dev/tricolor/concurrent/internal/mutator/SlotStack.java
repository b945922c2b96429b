package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.mark.GrayBuffer;
import dev.tricolor.core.internal.object.Layout;
import java.util.Arrays;
import java.util.Objects;

/** A mutator's references. The collector touches them only while the mutator is stopped. */
public final class SlotStack {
  private int[] slots = new int[64];
  private int depth;

  // A mutator born during marking holds only what was shaded for it.
  private boolean scanned = true;

  public int depth() {
    return depth;
  }

  public int get(int slot) {
    return slots[Objects.checkIndex(slot, depth)];
  }

  public void set(int slot, int reference) {
    slots[Objects.checkIndex(slot, depth)] = reference;
  }

  public int push(int count) {
    if (count < 0 || count > Mutator.MAX_SLOTS - depth) {
      throw new IndexOutOfBoundsException(
          "cannot push " + count + " slots on " + depth + ": the limit is " + Mutator.MAX_SLOTS);
    }
    int first = depth;
    if (first + count > slots.length) {
      slots = Arrays.copyOf(slots, Math.max(first + count, 2 * slots.length));
    }
    depth += count;
    return first;
  }

  public void pop(int count) {
    if (count < 0 || count > depth) {
      throw new IndexOutOfBoundsException("cannot pop " + count + " slots of " + depth);
    }
    Arrays.fill(slots, depth - count, depth, Layout.NULL);
    depth -= count;
  }

  public boolean isScanned() {
    return scanned;
  }

  /** A new cycle has begun. */
  public void forgetScan() {
    scanned = false;
  }

  public void scan(GrayBuffer gray) {
    for (int slot = 0; slot < depth; slot++) {
      gray.shade(slots[slot]);
    }
    scanned = true;
  }
}
