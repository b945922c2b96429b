package dev.tricolor.concurrent.internal.collector.ruby3;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.CompactingPause;
import dev.tricolor.concurrent.internal.mark.Compaction;
import dev.tricolor.concurrent.internal.mark.Unprotected;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;

/**
 * Ruby's compaction. In each size class one finger seeks free slots from the front, and the other
 * takes objects that are not pinned from the back, until they meet. A pass over the heap then
 * updates the references.
 *
 * <p>Ruby pins what it could not update, such as the machine stack's targets. Our roots are exact,
 * so each compaction draws its pins afresh.
 */
final class TwoFingers {
  private final Plan plan;
  private final Space space;
  private final Marks marks;
  private final RubyAges ages;
  private final Unprotected unprotected;
  private final double pinnedShare;
  private final Compaction compaction;
  private final CompactingPause pause;
  private final ObjectList[] spansByClass = new ObjectList[SizeClasses.COUNT];
  private final LongSupplier moveAndUpdate = this::moveAndUpdate;
  private final IntUnaryOperator address;
  private final AtomicLong compactions;

  TwoFingers(
      Plan plan,
      World world,
      HeapConfig config,
      Seams seams,
      RubyAges ages,
      Unprotected unprotected) {
    this.plan = plan;
    this.space = plan.space();
    this.marks = space.marks();
    this.ages = ages;
    this.unprotected = unprotected;
    this.pinnedShare = config.pinned();
    this.compaction =
        seams.part(
            Compaction.class,
            new Compaction(space, seams.part(RootSlots.class, new RootSlots()), this::isPinned));
    this.pause = new CompactingPause(plan, world, compaction, config.verify(), null);
    this.address = compaction::address;
    this.compactions = seams.rarePath("a compaction that moved an object");
    Arrays.setAll(spansByClass, sizeClass -> new ObjectList());
  }

  /** In the pause that ends a major's marking. */
  void compact() {
    pause.run(moveAndUpdate);
  }

  private long moveAndUpdate() {
    for (int index = 0, limit = space.pool().limit(); index < limit; index++) {
      Span span = space.pool().inUse(index);
      if (span != null && !span.isLarge()) {
        spansByClass[span.sizeClass()].add(index);
      }
    }
    long bytes = 0;
    for (ObjectList spans : spansByClass) {
      bytes += spans.size() == 0 ? 0 : closeHoles(spans);
      spans.clear();
    }
    if (bytes > 0) {
      compactions.incrementAndGet();
      updateFields();
      ages.updateRemembered(address);
      unprotected.update(address);
    }
    return bytes;
  }

  /** Returns the bytes that it moved. */
  private long closeHoles(ObjectList spans) {
    int frontSpan = 0;
    Span front = span(spans, frontSpan);
    int free = 0;
    long bytes = 0;
    for (int backSpan = spans.size() - 1; backSpan >= frontSpan; backSpan--) {
      Span back = span(spans, backSpan);
      for (int slot = isEmpty(back) ? -1 : back.slots() - 1; slot >= 0; slot--) {
        int object = back.slot(slot);
        if (!marks.isMarked(object) || isPinned(object)) {
          continue;
        }
        while (isBefore(front.slot(free), object) && marks.isMarked(front.slot(free))) {
          if (++free == front.slots()) {
            front = span(spans, ++frontSpan);
            free = 0;
          }
        }
        if (!isBefore(front.slot(free), object)) {
          return bytes;
        }
        front.take(free);
        ages.moved(object, front.slot(free));
        compaction.move(object, front.slot(free), back.slotGranules());
        bytes += back.slotBytes();
      }
    }
    return bytes;
  }

  private void updateFields() {
    for (int index = 0, limit = space.pool().limit(); index < limit; index++) {
      Span span = space.pool().inUse(index);
      for (int slot = span == null || isEmpty(span) ? -1 : span.slots() - 1;
          span != null && slot >= 0;
          slot--) {
        int holder = span.slot(slot);
        for (int field = marks.isMarked(holder) ? space.objects().fields(holder) - 1 : -1;
            field >= 0;
            field--) {
          compaction.updateField(Layout.fieldOffset(holder, field));
        }
      }
    }
  }

  private static boolean isBefore(int slot, int other) {
    return Integer.compareUnsigned(slot, other) < 0;
  }

  private boolean isEmpty(Span span) {
    return marks.count(span.slot(0), Span.GRANULES) == 0;
  }

  /** A hash of the address and the cycle, so that the verifier can ask too. */
  private boolean isPinned(int object) {
    long hash =
        (plan.cycles().started() << Integer.SIZE | Integer.toUnsignedLong(object))
            * 0x9E37_79B9_7F4A_7C15L;
    hash = (hash ^ hash >>> Integer.SIZE) * 0x9E37_79B9_7F4A_7C15L;
    return object == plan.globals() || (hash >>> 11) * 0x1p-53 < pinnedShare;
  }

  private Span span(ObjectList spans, int position) {
    return Objects.requireNonNull(space.pool().inUse(spans.get(position)));
  }
}
