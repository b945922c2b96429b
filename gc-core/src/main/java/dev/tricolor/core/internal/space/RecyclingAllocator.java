package dev.tricolor.core.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Allocates from {@link FreedSlots}. It owns some slots of a span, while others free the rest. */
public final class RecyclingAllocator extends Allocator {
  private final FreedSlots freed;
  private final @Nullable Span[] spans = new Span[SizeClasses.COUNT];
  private final BitSet[] owned = new BitSet[SizeClasses.COUNT];
  private long epoch;

  public RecyclingAllocator(Space space, FreedSlots freed) {
    super(space, /* bySize= */ true);
    this.freed = freed;
    Arrays.setAll(owned, sizeClass -> new BitSet(0));
  }

  @Override
  public boolean tryRefill(int granules) {
    Span span = spans[runOf(granules)];
    return span != null && tryStartRun(span, owned[runOf(granules)]);
  }

  @Override
  public void catchUp() {
    if (epoch != space.epoch()) {
      epoch = space.epoch();
      dropAll();
    }
  }

  @Override
  public void giveBack() {
    for (int run = 0; run < spans.length; run++) {
      Span span = spans[run];
      // With none of its slots left here, the span may have been emptied and put to another use.
      if (span != null && (left(run) > 0 || !owned[run].isEmpty())) {
        returnRun(span, owned[run]);
        freed.giveBack(span, owned[run]);
      }
    }
    dropAll();
  }

  @Override
  boolean tryTakeSmall(int granules) {
    int run = runOf(granules);
    Span span = freed.takeRoomy(run, owned[run]);
    span = span != null ? span : takeEmpty(granules);
    span = span != null ? span : freed.takeAny(run, owned[run]);
    spans[run] = span;
    return span != null;
  }

  private @Nullable Span takeEmpty(int granules) {
    Span span = takeEmptySpans(SizeClasses.roundUp(granules));
    if (span != null) {
      span.sweptEpoch = epoch;
      freed.takeFrom(span, owned[runOf(granules)]);
    }
    return span;
  }

  private void dropAll() {
    dropRuns();
    Arrays.fill(spans, null);
    for (BitSet slots : owned) {
      slots.clear();
    }
  }
}
