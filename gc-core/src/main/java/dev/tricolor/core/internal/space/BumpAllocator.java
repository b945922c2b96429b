package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Allocates small objects of all sizes one after another, in whichever region is in use. */
public final class BumpAllocator extends Allocator {
  private static final int RUN = 0;

  private final Supplier<Region> inUse;
  private final IntPredicate admitsLarge;
  private final SpareSlots spare;
  private Region region;
  private long emptyings;
  private int taken;
  private int takenGranules;

  /** {@code admitsLarge} charges for a large object's granules, or refuses them. */
  public BumpAllocator(Space space, Supplier<Region> inUse, IntPredicate admitsLarge) {
    this(space, inUse, admitsLarge, new SpareSlots(space));
  }

  /** While {@code spare} offers slots, small objects go there. */
  public BumpAllocator(
      Space space, Supplier<Region> inUse, IntPredicate admitsLarge, SpareSlots spare) {
    super(space, /* bySize= */ false);
    this.inUse = inUse;
    this.region = inUse.get();
    this.admitsLarge = admitsLarge;
    this.spare = spare;
  }

  @Override
  public boolean tryRefill(int granules) {
    if (takenGranules < granules) {
      return tryRunInSpareSlot(granules);
    }
    startRun(RUN, taken, takenGranules);
    takenGranules = 0;
    return true;
  }

  @Override
  public void catchUp() {
    if (!region.equals(inUse.get()) || emptyings != region.emptyings()) {
      region = inUse.get();
      emptyings = region.emptyings();
      dropRuns();
      takenGranules = 0;
    }
  }

  @Override
  public void giveBack() {
    if (left(RUN) > 0) {
      region.giveBack(next(RUN), left(RUN));
    }
    dropRuns();
  }

  @Override
  boolean tryTakeSmall(int granules) {
    return tryTakeRun(runLength(granules)) || tryTakeRun(granules) || spare.hasOneFor(granules);
  }

  @Override
  @Nullable Span tryTakeLarge(int granules) {
    return admitsLarge.test(granules) ? takeEmptySpans(granules) : null;
  }

  /** The run is as long as the object, so no other comes to share its slot. */
  private boolean tryRunInSpareSlot(int granules) {
    int slot = spare.tryTake(granules);
    if (slot != Layout.NULL) {
      startRun(RUN, slot, granules);
    }
    return slot != Layout.NULL;
  }

  private boolean tryTakeRun(int granules) {
    if (!region.tryCharge(granules)) {
      return false;
    }
    taken = region.take(granules);
    takenGranules = granules;
    if (region.reachesUncommitted(taken + granules)) {
      commitLater((taken + granules - 1) & -Span.GRANULES, Span.GRANULES);
    }
    return true;
  }
}
