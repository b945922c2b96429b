package dev.tricolor.concurrent.internal.collector.v8;

import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.concurrent.internal.mark.Compaction;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Bits;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.verify.Invariant;
import dev.tricolor.core.verify.Violation;
import org.jspecify.annotations.Nullable;

/**
 * The fields that have pointed into a candidate in this cycle: a bit for each, which any thread may
 * set.
 */
public class RecordedSlots implements Invariant {
  private static final int SLOTS_PER_SPAN = Span.BYTES / Layout.REFERENCE_BYTES;

  private final Space space;
  private final Candidates candidates;
  private final Bits slots;
  // The spans that have any, so that a pause need not search the others.
  private final Bits listed;
  private final ObjectList spans = new ObjectList();

  RecordedSlots(Space space, Candidates candidates) {
    this.space = space;
    this.candidates = candidates;
    this.slots = space.newBits(Layout.REFERENCE_BYTES);
    this.listed = space.newBits(Span.BYTES);
  }

  /** For a replacement, made before the original has been used. */
  protected RecordedSlots(RecordedSlots original) {
    this(original.space, original.candidates);
  }

  public final Space space() {
    return space;
  }

  /**
   * For markers and the barrier. A holder in a candidate has its slots recorded when it is copied.
   */
  public final void recordIfWanted(long fieldOffset, int target) {
    if (candidates.hold(target) && !candidates.hold((int) (fieldOffset / Layout.GRANULE_BYTES))) {
      record(fieldOffset);
    }
  }

  /** For an object that has been copied, or that has to stay in its candidate. */
  final void recordFieldsOf(int holder) {
    for (int field = space.objects().fields(holder) - 1; field >= 0; field--) {
      long offset = Layout.fieldOffset(holder, field);
      if (candidates.hold(space.objects().readPlain(offset))) {
        record(offset);
      }
    }
  }

  final boolean has(long fieldOffset) {
    return slots.get(fieldOffset / Layout.REFERENCE_BYTES);
  }

  final int spanCount() {
    return spans.size();
  }

  /** Updates and forgets those of one span. A slot may have changed since, so it is read again. */
  final void update(int number, Compaction compaction) {
    int index = spans.get(number);
    long end = (index + 1L) * SLOTS_PER_SPAN;
    for (long slot = slots.next(end - SLOTS_PER_SPAN, end);
        slot < end;
        slot = slots.next(slot + 1, end)) {
      compaction.updateField(slot * Layout.REFERENCE_BYTES);
    }
    forgetSlotsIn(index);
    listed.tryClear(index);
  }

  public void forgetSlotsIn(int spanIndex) {
    slots.clear((long) spanIndex * SLOTS_PER_SPAN, (spanIndex + 1L) * SLOTS_PER_SPAN);
  }

  /** Every span has been updated. */
  final void finish() {
    spans.clear();
  }

  /** For the verifier. One that stayed could come to lie in a payload, and be updated there. */
  final void requireEmpty(long cycle) {
    long end = (long) space.pool().limit() * SLOTS_PER_SPAN;
    long slot = slots.next(0, end);
    if (slot < end) {
      throw new ViolationException(
          Violation.inWords(
              cycle,
              Violation.Rule.LEAK,
              "a slot in span "
                  + slot / SLOTS_PER_SPAN
                  + " is still recorded after the evacuation"));
    }
  }

  @Override
  public final @Nullable String brokenBy(int holder, int field, int target) {
    boolean isWanted =
        space.marks().isMarked(holder) && candidates.hold(target) && !candidates.hold(holder);
    return isWanted && !has(Layout.fieldOffset(holder, field))
        ? "the target was in a candidate, and the slot was not recorded"
        : null;
  }

  private void record(long fieldOffset) {
    if (slots.trySet(fieldOffset / Layout.REFERENCE_BYTES)
        && listed.trySet(fieldOffset / Span.BYTES)) {
      spans.add((int) (fieldOffset / Span.BYTES));
    }
  }
}
