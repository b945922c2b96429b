package dev.tricolor.concurrent.internal.collector.v8;

import dev.tricolor.concurrent.internal.thread.Probes;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.SparseSpans;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * The spans that this cycle will evacuate. They are chosen before marking, from what the last sweep
 * left free, and nothing is allocated in them.
 */
final class Candidates {
  private static final double FIRST_LEAST_FREE = 0.7;
  private static final long MOST_BYTES = 4 << 20;
  private static final double LEAST_FREE_SAVING_MEMORY = 0.2;
  private static final long MOST_BYTES_SAVING_MEMORY = 12 << 20;

  /** V8's bar goes by the time to copy one of its own pages, which is eight of our spans. */
  private static final double PAGE_BYTES = 256 << 10;

  private final Space space;
  private final SparseSpans spans;
  private final int leastFreed;
  private final Predicate<Span> consider = this::consider;
  private final Predicate<Span> isNoCandidate = span -> !hold(span.slot(0));
  private final IntPredicate isWithinBudget = this::isWithinBudget;
  private final IntPredicate freesSpans = this::freesSpans;
  private final IntPredicate fitsInOthers = this::fitsInOthers;
  // For each size class.
  private final long[] freeSlots = new long[SizeClasses.COUNT];
  private final long[] chosenSpans = new long[SizeClasses.COUNT];
  private final long[] chosenObjects = new long[SizeClasses.COUNT];
  // By the span's index. It changes only in pauses.
  private boolean[] flags = {};
  private int flaggedUntil;
  private boolean isLastResort;
  private int globals;
  private double leastFree;
  private long budget;
  private long timedBytes;
  private long timedNanos;

  Candidates(Space space, Probes probes) {
    this.space = space;
    this.spans = new SparseSpans(space);
    this.leastFreed = probes.size("least-spans-freed", 1, 0);
  }

  /** The emptiest, while they are free enough and there is not too much to copy. */
  void choose(int globalsHolder, boolean savesMemory) {
    rank(globalsHolder, savesMemory ? LEAST_FREE_SAVING_MEMORY : leastFreeBySpeed());
    budget = savesMemory ? MOST_BYTES_SAVING_MEMORY : MOST_BYTES;
    spans.retain(isWithinBudget);
    spans.retain(freesSpans);
    flag(false);
    if (spans.size() == 0) {
      // Or one slow evacuation would raise the bar so far that no other was ever timed.
      timedBytes = 0;
      timedNanos = 0;
    }
  }

  /** When all else has failed: as many as the other spans of their sizes have room for. */
  void chooseAll(int globalsHolder) {
    rank(globalsHolder, 0);
    spans.retain(fitsInOthers);
    flag(true);
  }

  /** After a sweep, and before anything has been allocated. */
  boolean couldFreeASpan(int globalsHolder) {
    rank(globalsHolder, 0);
    spans.retain(fitsInOthers);
    boolean could = spans.size() > 0;
    spans.clear();
    return could;
  }

  /** The time of a small evacuation is mostly its set-up, and says nothing of the speed. */
  void timed(long bytes, long nanos) {
    if (bytes >= PAGE_BYTES) {
      timedBytes = timedBytes / 2 + bytes;
      timedNanos = timedNanos / 2 + nanos;
    }
  }

  /** Only once every aborted span has had its slots recorded. */
  void clear() {
    Arrays.fill(flags, 0, flaggedUntil, false);
    flaggedUntil = 0;
    spans.clear();
  }

  boolean isLastResort() {
    return isLastResort;
  }

  int size() {
    return spans.size();
  }

  Span span(int number) {
    return spans.span(number);
  }

  /** Whether a reference leads into one. */
  boolean hold(int reference) {
    int index = Span.indexOf(reference);
    return index < flaggedUntil && flags[index];
  }

  private double leastFreeBySpeed() {
    return timedBytes == 0 || timedNanos == 0
        ? FIRST_LEAST_FREE
        : 1 - 0.5 / (1 + PAGE_BYTES * timedNanos / timedBytes / 1e6);
  }

  private void rank(int globalsHolder, double share) {
    globals = globalsHolder;
    leastFree = share;
    Arrays.fill(freeSlots, 0);
    Arrays.fill(chosenSpans, 0);
    Arrays.fill(chosenObjects, 0);
    space.retainPartials(consider);
    spans.sortEmptiestFirst();
  }

  private boolean consider(Span span) {
    int live = span.takenSlots();
    freeSlots[span.sizeClass()] += span.slots() - live;
    if (span.slots() - live >= leastFree * span.slots() && span.index() != Span.indexOf(globals)) {
      spans.add(span, live);
    }
    return true;
  }

  private boolean isWithinBudget(int entry) {
    budget -= spans.liveBytes(entry);
    if (budget >= 0) {
      chosenSpans[spans.span(entry).sizeClass()]++;
      chosenObjects[spans.span(entry).sizeClass()] += spans.liveObjects(entry);
    }
    return budget >= 0;
  }

  /** Or a size class would only trade one span for another, cycle after cycle. */
  private boolean freesSpans(int entry) {
    Span span = spans.span(entry);
    return chosenSpans[span.sizeClass()]
            - Math.ceilDiv(chosenObjects[span.sizeClass()], span.slots())
        >= leastFreed;
  }

  /** Emptying a span uses up a span's worth of free slots: its own, and others for its objects. */
  private boolean fitsInOthers(int entry) {
    Span span = spans.span(entry);
    return (freeSlots[span.sizeClass()] -= span.slots()) >= 0;
  }

  private void flag(boolean lastResort) {
    isLastResort = lastResort;
    for (int i = 0; i < spans.size(); i++) {
      int index = spans.span(i).index();
      if (index >= flags.length) {
        flags = Arrays.copyOf(flags, 2 * index);
      }
      flags[index] = true;
      flaggedUntil = Math.max(flaggedUntil, index + 1);
    }
    if (spans.size() > 0) {
      space.retainPartials(isNoCandidate);
    }
  }
}
