package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.v8.RecordedSlots;
import dev.tricolor.core.internal.space.Span;

/** Forgets the slots of ordinary spans once they have been updated, but never a large object's. */
final class SlotSetLeak extends RecordedSlots {
  SlotSetLeak(RecordedSlots sound) {
    super(sound);
  }

  @Override
  public void forgetSlotsIn(int spanIndex) {
    Span span = space().pool().inUse(spanIndex);
    if (span != null && !span.isLarge()) {
      super.forgetSlotsIn(spanIndex);
    }
  }
}
