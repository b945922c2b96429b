package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One mutator's memory. A small object is cut from a run of free granules by bumping a pointer,
 * without a lock, and a subclass says where runs come from. A large one takes whole spans.
 */
public abstract class Allocator {
  /** A mutator pays the collector once for each run, so runs are short. */
  static final int RUN_GRANULES = 256;

  final Space space;

  private final int[] runs = new int[2 * SizeClasses.COUNT];
  private final int classMask;

  // One bit for each run that may have granules left.
  private long openRuns;
  private long handedOut;
  private @Nullable Span reserved;
  private int uncommitted;
  private int uncommittedGranules;

  /** With {@code bySize} each size class has a run, and otherwise one run serves all sizes. */
  Allocator(Space space, boolean bySize) {
    this.space = space;
    this.classMask = bySize ? -1 : 0;
  }

  /**
   * For the mutator's fast path: each run's next granule and its end, in pairs. Run 0 serves all
   * sizes, and the run of an exact size has that number.
   */
  public final int[] runs() {
    return runs;
  }

  /** The granules that an object of this size really takes. */
  public final int roundUp(int granules) {
    return classMask == 0 && SizeClasses.isSmall(granules)
        ? granules
        : SizeClasses.roundUp(granules);
  }

  /** Zeroed room for a small object, or null if its run is spent. */
  public final int tryBump(int granules) {
    int object = tryBumpUnzeroed(granules);
    if (object != Layout.NULL) {
      space.objects().zero(object, granules);
    }
    return object;
  }

  final int tryBumpUnzeroed(int granules) {
    int run = 2 * runOf(granules);
    int size = roundUp(granules);
    if (runs[run + 1] - runs[run] < size) {
      return Layout.NULL;
    }
    int object = runs[run];
    runs[run] = object + size;
    return object;
  }

  /** Starts a new run in memory that this allocator holds, or returns false if it has none. */
  public abstract boolean tryRefill(int granules);

  /** Takes memory from the space, for {@link #tryRefill} or, if it is large, for {@link #adopt}. */
  public final boolean tryTake(int granules) {
    catchUp();
    if (SizeClasses.isSmall(granules)) {
      return tryTakeSmall(granules);
    }
    reserved = tryTakeLarge(SizeClasses.roundUp(granules));
    return reserved != null;
  }

  /** Whether the first use of the memory just taken would wait for the system to supply it. */
  public final boolean hasUncommitted() {
    return uncommittedGranules > 0;
  }

  /** Does that waiting now. A pause may pass meanwhile. */
  public final void commit() {
    space.commit(uncommitted, uncommittedGranules);
    uncommittedGranules = 0;
  }

  /** Zeroes the large object's spans. A pause may pass meanwhile, since collections ignore them. */
  public final void zeroReserved(int granules) {
    space.objects().zero(Objects.requireNonNull(reserved).slot(0), granules);
  }

  /** Turns those spans into an object. No pause may fall before its header is written. */
  public final int adopt() {
    Span span = Objects.requireNonNull(reserved);
    space.beginAllocatingIn(span);
    span.freeSlots.clear();
    handedOut += span.slotGranules;
    reserved = null;
    return span.slot(0);
  }

  /** All that has been allocated here so far. */
  public final long usedBytes() {
    long used = handedOut;
    for (long open = openRuns; open != 0; open &= open - 1) {
      used -= left(Long.numberOfTrailingZeros(open));
    }
    return used * Layout.GRANULE_BYTES;
  }

  /** Call after every pause, which may have taken this allocator's memory back. */
  public abstract void catchUp();

  /** The mutator is leaving, and no pause is under way. Others may use what it has not. */
  public abstract void giveBack();

  abstract boolean tryTakeSmall(int granules);

  @Nullable Span tryTakeLarge(int granules) {
    return takeEmptySpans(granules);
  }

  final @Nullable Span takeEmptySpans(int slotGranules) {
    Span span = space.pool().take(slotGranules);
    if (span != null && span.wasUncommitted) {
      commitLater(span.slot(0), span.spans() * Span.GRANULES);
    }
    return span;
  }

  final void commitLater(int start, int granules) {
    uncommitted = start;
    uncommittedGranules = granules;
  }

  final int runOf(int granules) {
    return SizeClasses.of(granules) & classMask;
  }

  final int next(int run) {
    return runs[2 * run];
  }

  final int left(int run) {
    return runs[2 * run + 1] - runs[2 * run];
  }

  /** Makes a range the run. One that goes on from the old run keeps its rest. */
  final void startRun(int run, int start, int granules) {
    if (runs[2 * run + 1] != start) {
      handedOut -= left(run);
      runs[2 * run] = start;
    }
    runs[2 * run + 1] = start + granules;
    handedOut += granules;
    openRuns |= 1L << run;
  }

  /** Makes a run of the first of a span's slots that are {@code free}, if any is. */
  final boolean tryStartRun(Span span, BitSet free) {
    int first = free.nextSetBit(0);
    if (first < 0) {
      return false;
    }
    int end =
        Math.min(free.nextClearBit(first), first + Math.ceilDiv(RUN_GRANULES, span.slotGranules));
    free.clear(first, end);
    startRun(span.sizeClass(), span.slot(first), span.slot(end) - span.slot(first));
    return true;
  }

  /** Notes the rest of that run as {@code free} again. The caller goes on to drop it. */
  final void returnRun(Span span, BitSet free) {
    int slots = left(span.sizeClass()) / span.slotGranules;
    if (slots > 0) {
      int first = span.slotOf(next(span.sizeClass()));
      free.set(first, first + slots);
    }
  }

  final void dropRuns() {
    for (; openRuns != 0; openRuns &= openRuns - 1) {
      int run = Long.numberOfTrailingZeros(openRuns);
      handedOut -= left(run);
      runs[2 * run] = runs[2 * run + 1];
    }
  }

  /** About {@link #RUN_GRANULES}, in whole objects of this size. */
  static int runLength(int granules) {
    return Math.ceilDiv(RUN_GRANULES, granules) * granules;
  }
}
