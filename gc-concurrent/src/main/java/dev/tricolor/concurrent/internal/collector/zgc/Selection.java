package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.internal.thread.Probes;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.SparseSpans;
import dev.tricolor.core.internal.space.Sweeper;
import java.util.Arrays;

/**
 * Goes over the spans that were there when marking began. It frees those with nothing live, and
 * chooses the ones to relocate. The garbage in the others stays, since ZGC fills no holes.
 */
final class Selection extends Sweeper {
  /** ZGC's fragmentation limit: what a span must waste, and what a batch of them must free. */
  private static final double WASTE = 0.25;

  private final SparseSpans sparse;
  private final int leastFreed;
  private final boolean poisons;
  // For each size class: the emptiest spans so far, and those of them that are worth moving.
  private final long[] seenSpans = new long[SizeClasses.COUNT];
  private final long[] seenObjects = new long[SizeClasses.COUNT];
  private final long[] chosenSpans = new long[SizeClasses.COUNT];
  private final long[] filledSpans = new long[SizeClasses.COUNT];
  private int globals;
  private boolean isLastResort;
  private long keptGarbageBytes;
  private long chosenBytes;

  Selection(Space space, Probes probes, boolean poisons) {
    super(space, poisons);
    this.sparse = new SparseSpans(space);
    this.leastFreed = probes.size("least-spans-freed", 1, 0);
    this.poisons = poisons;
  }

  /** As a last resort it takes every span with a slot to spare. */
  void select(RelocationSet set, int globalsHolder, boolean lastResort) {
    globals = globalsHolder;
    isLastResort = lastResort;
    keptGarbageBytes = 0;
    chosenBytes = 0;
    sweepAll();
    sparse.sortEmptiestFirst();
    chooseBatches();
    for (int i = 0; i < sparse.size(); i++) {
      Span span = sparse.span(i);
      if (chosenSpans[span.sizeClass()]-- > 0) {
        set.add(span);
        chosenBytes += sparse.liveBytes(i);
      } else {
        leave(span, sparse.liveObjects(i));
      }
    }
    sparse.clear();
  }

  long keptGarbageBytes() {
    return keptGarbageBytes;
  }

  /** What is live in the chosen spans. */
  long chosenBytes() {
    return chosenBytes;
  }

  @Override
  protected int sweep(Span span) {
    int live = space.marks().count(span.slot(0), Span.GRANULES);
    if (live == 0) {
      return super.sweep(span);
    }
    if (span.slots() - live > (isLastResort ? 0 : WASTE * span.slots())
        && span.index() != Span.indexOf(globals)) {
      sparse.add(span, live);
    } else {
      leave(span, live);
    }
    return live;
  }

  private void chooseBatches() {
    Arrays.fill(seenSpans, 0);
    Arrays.fill(seenObjects, 0);
    Arrays.fill(chosenSpans, 0);
    Arrays.fill(filledSpans, 0);
    for (int i = 0; i < sparse.size(); i++) {
      int sizeClass = sparse.span(i).sizeClass();
      seenObjects[sizeClass] += sparse.liveObjects(i);
      long batch = ++seenSpans[sizeClass] - chosenSpans[sizeClass];
      long filled = Math.ceilDiv(seenObjects[sizeClass], sparse.span(i).slots());
      long freed = batch - (filled - filledSpans[sizeClass]);
      if (isLastResort || leastFreed == 0 || freed > WASTE * batch) {
        chosenSpans[sizeClass] = seenSpans[sizeClass];
        filledSpans[sizeClass] = filled;
      }
    }
  }

  private void leave(Span span, int live) {
    keptGarbageBytes += (span.takenSlots() - live) * span.slotBytes();
    for (int slot = 0; poisons && slot < span.slots(); slot++) {
      if (!space.marks().isMarked(span.slot(slot))) {
        space.objects().poison(span.slot(slot), span.slotGranules());
      }
    }
    space.marks().clear(span.slot(0), Span.GRANULES);
  }
}
