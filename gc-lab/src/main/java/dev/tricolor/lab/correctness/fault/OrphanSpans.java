package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.v8.RecordingAccess;
import dev.tricolor.core.internal.space.Span;
import java.util.BitSet;

/** The spans that a mutator has allocated in leave with it, and so do the slots recorded there. */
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
  public void flush() {
    super.flush();
    if (owner.isLeaving()) {
      spans.stream().forEach(recorded::forgetSlotsIn);
    }
  }
}
