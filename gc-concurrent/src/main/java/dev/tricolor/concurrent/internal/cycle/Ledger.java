package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.mark.MarkTally;
import dev.tricolor.core.internal.space.SpanPool;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps the heap's size and the current cycle's figures, for the pacer and for the report. */
public final class Ledger {
  /** Empty memory kept beyond the goal, so that a steady heap does not release and refault. */
  private static final long SLACK_BYTES = 2 << 20;

  private final Parts parts;
  private final Pacer pacer;
  private final MarkTally tally;
  private final AtomicLong allocated = new AtomicLong();
  private volatile long heapAtMarkEnd;
  private volatile long live;
  private volatile long freed;
  private boolean forced;
  private long start;
  private long markEnd;
  private long heapAtStart;
  private long firstPause;
  private long lastPause;
  private long allPauses;

  Ledger(Parts parts) {
    this.parts = parts;
    this.pacer = parts.pacer();
    this.tally = parts.markers().tally();
  }

  public void allocated(long bytes) {
    allocated.addAndGet(bytes);
  }

  /** Since the heap opened, less what running mutators have not yet reported. */
  public long allocatedBytes() {
    return allocated.get();
  }

  /** The last live set and all that was allocated since. During a sweep, the garbage too. */
  long heapBytes() {
    return allocated.get() - freed;
  }

  public long liveBytes() {
    return live;
  }

  /** Whether mutators could soon pass the next trigger, which is unknown until the sweep ends. */
  boolean isSweepOverdue() {
    return heapBytes() - heapAtMarkEnd > pacer.headroom() / 2;
  }

  void markingStarted(long time, boolean wasForced) {
    forced = wasForced;
    start = time;
    heapAtStart = heapBytes();
    allPauses = 0;
    firstPause = 0;
    tally.reset();
    pacer.markingStarted(heapAtStart);
  }

  void markingEnded() {
    markEnd = parts.events().now();
    heapAtMarkEnd = heapBytes();
  }

  void paused(PauseKind kind, long nanos) {
    firstPause = kind == PauseKind.MARK_START ? nanos : firstPause;
    lastPause = nanos;
    allPauses += nanos;
  }

  /** Sets the next goal from what the sweep counted, and reports the cycle. */
  void swept(long number) {
    long goal = pacer.goal();
    long marked = parts.sweeper().liveBytes();
    live = marked;
    long freedBefore = freed;
    freed = freedBefore + heapAtMarkEnd - marked;
    pacer.markingEnded(heapAtMarkEnd, tally.scanned.get(), tally.scannedByAssists.get());
    pacer.swept(marked, parts.roots().stackBytes() + parts.roots().globalBytes());
    parts.space().pool().keepEmpty(pacer.headroom() + Math.max(SLACK_BYTES, pacer.goal() / 8));
    if (parts.events().hasListeners()) {
      parts.events().finished(report(number, goal));
    }
  }

  private CycleReport report(long number, long goal) {
    Verification verification = parts.verification();
    Roots roots = parts.roots();
    SpanPool pool = parts.space().pool();
    return new CycleReport(
        number,
        forced,
        new CycleReport.Times(
            start,
            markEnd,
            parts.events().now(),
            firstPause,
            lastPause,
            allPauses,
            tally.markerNanos.get(),
            tally.assistNanos.get(),
            verification == null ? 0 : verification.nanos()),
        new CycleReport.Sizes(
            heapAtStart,
            heapAtMarkEnd,
            live,
            parts.sweeper().liveObjects(),
            goal,
            pacer.goal(),
            roots.stackBytes(),
            roots.globalBytes(),
            allocatedBytes()),
        new CycleReport.Work(
            tally.scanned.get(),
            tally.scannedByAssists.get(),
            tally.steals.get(),
            tally.barrierHits.get(),
            tally.barrierShades.get(),
            roots.rescanned()),
        new CycleReport.Spans(
            parts.sweeper().liveSpans(), pool.usedSpans(), pool.emptySpans(), pool.returnedSpans()),
        verification == null ? null : verification.floating());
  }
}
