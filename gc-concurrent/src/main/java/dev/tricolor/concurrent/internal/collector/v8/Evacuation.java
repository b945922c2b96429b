package dev.tricolor.concurrent.internal.collector.v8;

import dev.tricolor.concurrent.internal.copy.CopySlots;
import dev.tricolor.concurrent.internal.mark.Compaction;
import dev.tricolor.concurrent.internal.work.Chores;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Empties the candidates in a pause, on all the collector's threads: one thread to a span. */
public class Evacuation {
  private final Space space;
  private final Candidates candidates;
  private final RecordedSlots recorded;
  private final Compaction compaction;
  private final Chores chores;
  private final List<CopySlots> destinations;
  private final Chores.Chore evacuate = this::evacuate;
  private final Chores.Chore update;
  private final AtomicLong movedBytes = new AtomicLong();
  private final AtomicLong evacuatedSpans = new AtomicLong();
  private final AtomicLong abortedSpans = new AtomicLong();

  Evacuation(
      Space space,
      Candidates candidates,
      RecordedSlots recorded,
      Compaction compaction,
      Chores chores,
      List<CopySlots> destinations) {
    this.space = space;
    this.candidates = candidates;
    this.recorded = recorded;
    this.compaction = compaction;
    this.chores = chores;
    this.destinations = destinations;
    this.update = (worker, number) -> recorded.update(number, compaction);
  }

  protected Evacuation(Evacuation original) {
    this(
        original.space,
        original.candidates,
        original.recorded,
        original.compaction,
        original.chores,
        original.destinations);
  }

  /** Returns the bytes that moved. */
  final long evacuateAll() {
    for (int i = 0; i < destinations.size(); i++) {
      destinations.get(i).begin(candidates.isLastResort());
    }
    if (candidates.isLastResort()) {
      // There is just enough room, so a second thread must not hold any of it.
      for (int number = 0; number < candidates.size(); number++) {
        evacuate(0, number);
      }
    } else {
      chores.share(candidates.size(), evacuate);
    }
    return movedBytes.getAndSet(0);
  }

  final void updateRecordedSlots() {
    chores.share(recorded.spanCount(), update);
    recorded.finish();
  }

  /** In all cycles, as is the next. */
  final long evacuatedSpans() {
    return evacuatedSpans.get();
  }

  final long abortedSpans() {
    return abortedSpans.get();
  }

  private void evacuate(int worker, int number) {
    Span span = candidates.span(number);
    boolean isAborted = false;
    long moved = 0;
    for (int slot = 0; slot < span.slots(); slot++) {
      int object = span.slot(slot);
      if (space.marks().isMarked(object)) {
        int copy =
            isAborted ? Layout.NULL : destinations.get(worker).tryAllocate(span.slotGranules());
        isAborted = copy == Layout.NULL;
        if (isAborted) {
          leave(object);
        } else {
          compaction.move(object, copy, span.slotGranules());
          recorded.recordFieldsOf(copy);
          moved++;
        }
      }
    }
    movedBytes.addAndGet(moved * span.slotBytes());
    (isAborted ? abortedSpans : evacuatedSpans).incrementAndGet();
  }

  /** There is no room. What has moved stays moved, and the span is swept like any other. */
  protected void leave(int object) {
    recorded.recordFieldsOf(object);
  }
}
