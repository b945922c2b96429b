package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.thread.Safepoint;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.object.Layout;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A mutator's references, behind the safepoint that says who may touch them. This and its
 * subclasses are one object so that an operation finds all that it needs without following a
 * pointer.
 */
public class SlotStack extends Safepoint {
  private int[] slots = new int[64];
  private int depth;

  // A mutator born during marking holds only what was shaded for it.
  private boolean scanned = true;

  SlotStack(Threads threads) {
    super(threads);
  }

  public final int depth() {
    return depth;
  }

  public final int get(int slot) {
    return slots[checked(slot)];
  }

  public final void set(int slot, int reference) {
    slots[checked(slot)] = reference;
  }

  /** Adds null slots, and returns the number of the first. */
  public final int grow(int count) {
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

  public final void shrink(int count) {
    if (count < 0 || count > depth) {
      throw new IndexOutOfBoundsException("cannot pop " + count + " slots of " + depth);
    }
    Arrays.fill(slots, depth - count, depth, Layout.NULL);
    depth -= count;
  }

  public final boolean isScanned() {
    return scanned;
  }

  /** A new cycle has begun. */
  public final void forgetScan() {
    scanned = false;
  }

  /** Shows the visitor each reference, and keeps what it returns. The mutator is stopped. */
  public void scan(IntUnaryOperator visitor) {
    for (int slot = 0; slot < depth; slot++) {
      if (slots[slot] != Layout.NULL) {
        slots[slot] = visitor.applyAsInt(slots[slot]);
      }
    }
    scanned = true;
  }

  /** The array's own check refuses a negative slot. */
  private int checked(int slot) {
    if (slot >= depth) {
      throw noSuchSlot(slot);
    }
    return slot;
  }

  private IndexOutOfBoundsException noSuchSlot(int slot) {
    return new IndexOutOfBoundsException("the stack has " + depth + " slots, so no slot " + slot);
  }
}
