package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Allocates from swept spans: one for each size class, through its runs of free slots. */
public final class SlotAllocator extends Allocator {
  private final @Nullable Span[] spans = new Span[SizeClasses.COUNT];
  private long epoch;

  public SlotAllocator(Space space) {
    super(space, /* bySize= */ true);
  }

  @Override
  public boolean tryRefill(int granules) {
    Span span = spans[runOf(granules)];
    return span != null && tryStartRun(span, span.freeSlots);
  }

  /** For the collector's own objects: zeroed room for one of any size, or null. */
  public int tryAllocate(int granules) {
    int object =
        SizeClasses.isSmall(granules)
            ? tryAllocateUnzeroed(granules)
            : tryTake(granules) ? adopt() : Layout.NULL;
    if (object != Layout.NULL) {
      space.objects().zero(object, granules);
    }
    return object;
  }

  /** For a copy of a small object. */
  public int tryAllocateUnzeroed(int granules) {
    int slot = tryBumpUnzeroed(granules);
    boolean refilled =
        slot == Layout.NULL && (tryRefill(granules) || (tryTake(granules) && tryRefill(granules)));
    return refilled ? tryBumpUnzeroed(granules) : slot;
  }

  /** Once marking has ended, this mutator's spans are the sweepers'. */
  @Override
  public void catchUp() {
    if (epoch != space.epoch()) {
      epoch = space.epoch();
      dropRuns();
      Arrays.fill(spans, null);
    }
  }

  @Override
  public void giveBack() {
    for (int run = 0; run < spans.length; run++) {
      Span span = spans[run];
      if (span != null) {
        returnRun(span, span.freeSlots);
        if (!span.freeSlots.isEmpty()) {
          space.partials.push(span);
        }
        spans[run] = null;
      }
    }
    dropRuns();
  }

  /** A partly used span, else an empty one. */
  @Override
  boolean tryTakeSmall(int granules) {
    Span span = space.partials.pop(runOf(granules));
    if (span != null) {
      // It keeps its epoch. A blocked mutator may be here as a pause advances that, and a new one
      // would hide the span's objects from the sweep that clears their marks.
      space.noteYoung(span);
    } else {
      span = space.oldPartials.pop(runOf(granules));
      span = span != null ? span : takeEmptySpans(SizeClasses.roundUp(granules));
      if (span == null) {
        return false;
      }
      space.beginAllocatingIn(span);
    }
    spans[runOf(granules)] = span;
    return true;
  }
}
