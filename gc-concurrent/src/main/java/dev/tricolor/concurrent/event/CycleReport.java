package dev.tricolor.concurrent.event;

import dev.tricolor.core.internal.space.Span;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One finished cycle. Sizes are in bytes, counting whole slots.
 *
 * @param number counts from 1
 * @param forced whether it was asked for, or started by a failed allocation
 * @param floating what the verifier found marked but unreachable, or null if it did not run
 * @param minor whether it collected only young objects, and took the old ones to be live
 * @param counts those that are not 0
 */
public record CycleReport(
    long number,
    boolean forced,
    Times times,
    Sizes sizes,
    Work work,
    Spans spans,
    @Nullable Floating floating,
    Cause cause,
    boolean minor,
    Map<Count, Long> counts) {

  public CycleReport {
    counts = Map.copyOf(counts);
  }

  /** A cycle with no counts. */
  public CycleReport(
      long number,
      boolean forced,
      Times times,
      Sizes sizes,
      Work work,
      Spans spans,
      @Nullable Floating floating) {
    this(
        number,
        forced,
        times,
        sizes,
        work,
        spans,
        floating,
        forced ? Cause.REQUEST : Cause.TRIGGER,
        false,
        Map.of());
  }

  /**
   * In nanoseconds. The first three are moments, and the rest are lengths.
   *
   * @param allPauses every pause and incremental step of the cycle, summed
   * @param verification real time, which no other figure includes
   */
  public record Times(
      long start,
      long markEnd,
      long end,
      long firstPause,
      long lastPause,
      long allPauses,
      long markers,
      long assists,
      long verification) {}

  /**
   * The heap, with the object that holds the globals.
   *
   * @param live what was marked, which includes objects that were born black
   * @param goal the size at which this cycle's marking was meant to end
   * @param allocated since the heap opened
   */
  public record Sizes(
      long atStart,
      long atMarkEnd,
      long live,
      long liveObjects,
      long goal,
      long nextGoal,
      long stacks,
      long globals,
      long allocated) {}

  /**
   * What marking took.
   *
   * @param scanned the bytes of headers and references that were read
   * @param barrierHits the stores that ran the barrier
   * @param barrierShades the white objects that mutators shaded
   * @param rescanned the marked objects that a pause scanned again: re-grayed, unprotected or
   *     remembered
   */
  public record Work(
      long scanned,
      long scannedByAssists,
      long steals,
      long barrierHits,
      long barrierShades,
      long rescanned) {}

  /**
   * Spans of {@link #BYTES} each, at the end of the sweep.
   *
   * @param live those that held a marked object
   * @param empty those that are unused but still hold memory
   * @param returned those given back to the system since the heap opened
   */
  public record Spans(long live, long inUse, long empty, long returned) {
    public static final int BYTES = Span.BYTES;
  }

  /** Garbage that this cycle kept. */
  public record Floating(long objects, long bytes) {}

  /** The share of the live spans that holds no live object. */
  public double fragmentation() {
    return spans.live() == 0 ? 0 : 1 - (double) sizes.live() / (spans.live() * Spans.BYTES);
  }
}
