package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.v8.RecordingAccess;
import dev.tricolor.core.internal.space.Span;
import java.util.BitSet;

/**
 * The spans that a mutator has allocated in or written to leave with it, and so do the slots
 * recorded there.
 */
final class OrphanSpans extends RecordingAccess {
  private final BitSet spans = new BitSet();

  OrphanSpans(RecordingAccess sound) {
    super(sound);
  }

  @Override
  public void born(int object) {
    super.born(object);
    spans.set(Span.indexOf(object));
  }

  @Override
  protected void record(int holder, int field, int value) {
    super.record(holder, field, value);
    spans.set(Span.indexOf(holder));
  }

  @Override
  public void flush() {
    super.flush();
    if (owner.isLeaving()) {
      spans.stream().forEach(recorded::forgetSlotsIn);
    }
  }
}
