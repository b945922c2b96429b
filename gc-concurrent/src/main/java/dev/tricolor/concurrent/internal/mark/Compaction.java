package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.internal.cycle.WeakReferences;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.verify.Placement;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Moves marked objects from span to span, in the pause that ends marking. Each takes its mark along
 * and leaves its new address behind, so the sweep that follows frees its old slot. A collector says
 * what moves where, and updates the fields.
 */
public class Compaction implements Placement {
  protected final ObjectSpace objects;
  private final Space space;
  private final Marks marks;
  private final RootSlots roots;
  private final IntPredicate isPinned;
  private final IntUnaryOperator address = this::address;
  private final IntUnaryOperator unlessWhite;

  public Compaction(Space space, RootSlots roots, IntPredicate isPinned) {
    this.space = space;
    this.objects = space.objects();
    this.marks = space.marks();
    this.roots = roots;
    this.isPinned = isPinned;
    this.unlessWhite = object -> space.marks().isMarked(object) ? object : Layout.NULL;
  }

  protected Compaction(Compaction original) {
    this(original.space, original.roots, original.isPinned);
  }

  /** First, since a copy may land on a dead object that a weak reference still leads to. */
  final void clearWeakReferences(WeakReferences weaks) {
    weaks.update(unlessWhite);
  }

  /** No other thread moves this object. */
  public final void move(int object, int copy, int granules) {
    objects.copy(object, copy, granules);
    objects.setHeader(object, Forwarding.movedTo(copy));
    marks.blacken(copy);
    marks.whiten(object);
  }

  /** Where an object is now. */
  public final int address(int object) {
    long header = objects.header(object);
    return Forwarding.hasMoved(header) ? Forwarding.copyOf(header) : object;
  }

  /** Once everything has moved. */
  public final void updateField(long fieldOffset) {
    int target = objects.readPlain(fieldOffset);
    if (target != Layout.NULL && address(target) != target) {
      objects.memory().putInt(fieldOffset, address(target));
    }
  }

  final void updateRoots(MutatorState[] mutators) {
    for (MutatorState mutator : mutators) {
      roots.update(mutator, address);
    }
  }

  protected void updateWeakReferences(WeakReferences weaks) {
    weaks.update(address);
  }

  @Override
  public final boolean holds(int reference, boolean afterMove) {
    return space.isObject(reference) && ObjectHeader.isObject(objects.header(reference));
  }

  @Override
  public final boolean wasLeft(int reference) {
    return space.pool().containing(reference) != null && address(reference) != reference;
  }

  /** The sweep does it. */
  @Override
  public final void poisonWhatWasLeft() {}

  @Override
  public final boolean findsAllGarbage() {
    return false;
  }

  @Override
  public final long markedObjects() {
    return IntStream.range(0, space.pool().limit())
        .mapToLong(span -> marks.count(span * Span.GRANULES, Span.GRANULES))
        .sum();
  }

  @Override
  public final boolean isPinned(int object) {
    return isPinned.test(object);
  }
}
