package dev.tricolor.lab.correctness.stress.parts;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.lab.correctness.stress.history.Stamps;
import java.util.function.IntUnaryOperator;

/** Looks at a heap from outside, with no barrier. It may be given any reference, however bad. */
public final class HeapView {
  private final Space space;

  private final IntUnaryOperator referent;

  /** {@code referent} gives the object that a field's bits lead to. */
  HeapView(Space space, IntUnaryOperator referent) {
    this.referent = referent;
    this.space = space;
  }

  /**
   * The id in an object's stamp, or 0 if it has none. An object that has just moved is followed.
   */
  public int idAt(int reference) {
    try {
      int object = current(reference);
      long header = space.objects().header(object);
      return ObjectHeader.isObject(header) && ObjectHeader.payloadBytes(header) >= Long.BYTES
          ? Stamps.idIn(space.objects().readPayload(object, 0))
          : 0;
    } catch (IndexOutOfBoundsException outsideTheArena) {
      return 0;
    }
  }

  /** An object that has been copied counts as black, and one that only could be, as white. */
  public Color color(int reference) {
    try {
      return current(reference) != reference ? Color.BLACK : space.marks().color(reference);
    } catch (IndexOutOfBoundsException hasNoMark) {
      return Color.WHITE;
    }
  }

  public boolean hasExactColors() {
    return space.marks().areExact();
  }

  /** Null if there is no such field. */
  public int field(int holder, int field) {
    try {
      return field < space.objects().fields(holder)
          ? referent.applyAsInt(space.objects().readAcquire(holder, field))
          : Layout.NULL;
    } catch (IndexOutOfBoundsException outsideTheArena) {
      return Layout.NULL;
    }
  }

  public static int slot(Mutator mutator, int slot) {
    var stack = (MutatorState) mutator;
    return slot < stack.depth() ? stack.get(slot) : Layout.NULL;
  }

  /** The number that violations and histories know a mutator by. */
  public static int idOf(Mutator mutator) {
    return ((MutatorState) mutator).id();
  }

  private int current(int reference) {
    long header = space.objects().header(reference);
    return Forwarding.hasMoved(header) ? Forwarding.copyOf(header) : reference;
  }
}
