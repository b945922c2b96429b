package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.concurrent.internal.work.TraceTally;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** Keeps the heap's size and the current cycle's figures, for the trigger and for the report. */
public final class Ledger {
  private static final long LEAST_SLACK_BYTES = 2 << 20;

  private final Events events;
  private final Growth growth;
  private final long globalBytes;
  private final TraceTally tally = new TraceTally();
  private final AtomicLong allocated = new AtomicLong();
  private final AtomicLong freed = new AtomicLong();
  private final AtomicLong peak = new AtomicLong();
  private final AtomicLong coming = new AtomicLong();
  private final AtomicLongArray counts = new AtomicLongArray(Count.values().length);

  private volatile long heapAtTraceEnd;
  private volatile long live;

  private volatile long goal;

  private Cause cause = Cause.TRIGGER;
  private long start;
  private long traceEnd;
  private long heapAtStart;
  private long metGoal;
  private long comingAtTraceEnd;
  private volatile long allocatedAtTraceEnd;
  private long keptUnmarked;
  private long firstPause;
  private long lastPause;
  private long allPauses;
  private long verifierNanos;
  private long floatingObjects;
  private long floatingBytes;
  private boolean verified;
  private boolean minor;

  Ledger(Events events, Growth growth, long globalBytes) {
    this.events = events;
    this.growth = growth;
    this.globalBytes = globalBytes;
    this.goal = growth.goal(0, 0);
  }

  public TraceTally tally() {
    return tally;
  }

  public void allocated(long bytes) {
    allocated.addAndGet(bytes);
  }

  /** A large object is being paid for, or no longer is. The next goal leaves room for it. */
  public void expect(long bytes) {
    coming.addAndGet(bytes);
  }

  /** Since the heap opened, less what running mutators have not yet reported. */
  public long allocatedBytes() {
    return allocated.get();
  }

  /** The last live set and all that was allocated since. During a sweep, the garbage too. */
  public long heapBytes() {
    // A mutator may have freed an object that its maker has yet to report.
    return Math.max(0, allocated.get() - freed.get());
  }

  /** For a collector that frees between its cycles. */
  public void freed(long bytes) {
    if (heapBytes() > peak.get()) {
      peak.accumulateAndGet(heapBytes(), Math::max);
    }
    freed.addAndGet(bytes);
  }

  /** The largest that the heap was before such a free since the last call. */
  public long takePeakBytes() {
    return peak.getAndSet(0);
  }

  /** What stays part of the heap though this cycle did not mark it. */
  public void keepsUnmarked(long bytes) {
    keptUnmarked = bytes;
  }

  public long liveBytes() {
    return live;
  }

  Cause cause() {
    return cause;
  }

  public long goal() {
    return goal;
  }

  /** The bytes between the last live set and the goal. */
  public long headroom() {
    return Math.max(0, goal - live);
  }

  /** Empty memory kept beyond the goal, so that a steady heap does not release and refault. */
  long slackBytes() {
    return Math.max(LEAST_SLACK_BYTES, goal / 8);
  }

  /** If so, the heap is growing, and the next goal will probably be higher again. */
  boolean foundLittleGarbage() {
    return live > heapAtTraceEnd - heapAtTraceEnd / 8;
  }

  /**
   * Not the heap's growth: that falls when the sweep ends, which can be well before the cycle does.
   */
  public long allocatedSinceTracing() {
    return allocated.get() - allocatedAtTraceEnd;
  }

  /** Adds to one of this cycle's counts. */
  public void count(Count count, long amount) {
    counts.addAndGet(count.ordinal(), amount);
    if (count == Count.MOVED_BYTES) {
      events.work().addToPause(Work.MOVED_BYTES, amount);
    }
  }

  void verified(long nanos) {
    verified = true;
    verifierNanos += nanos;
  }

  /** The garbage that the verifier found this cycle to keep. */
  void foundFloating(long objects, long bytes) {
    floatingObjects = objects;
    floatingBytes = bytes;
  }

  /** Says whether this cycle collects only the young. */
  public void setMinor(boolean isMinor) {
    minor = isMinor;
  }

  boolean isMinor() {
    return minor;
  }

  void tracingStarted(long time, Cause why) {
    cause = why;
    start = time;
    heapAtStart = heapBytes();
    allPauses = 0;
    firstPause = 0;
    verifierNanos = 0;
    minor = false;
    tally.reset();
  }

  void tracingEnded() {
    traceEnd = events.now();
    heapAtTraceEnd = heapBytes();
    comingAtTraceEnd = coming.get();
    allocatedAtTraceEnd = freed.get() + heapAtTraceEnd;
  }

  void paused(PauseKind kind, long nanos) {
    firstPause = kind == PauseKind.MARK_START ? nanos : firstPause;
    lastPause = nanos;
    allPauses += nanos;
  }

  /** Sets the next goal. */
  void survived(long liveBytes) {

    metGoal = goal;
    live = liveBytes;
    freed.set(allocatedAtTraceEnd - liveBytes - keptUnmarked);
    goal =
        growth.goal(
            liveBytes + keptUnmarked + comingAtTraceEnd, tally.stackBytes.get() + globalBytes);
  }

  CycleReport report(long number, long liveObjects, CycleReport.Spans spans) {
    count(Count.WEAK_READ_BYTES, tally.weakReadBytes.get());
    return new CycleReport(
        number,
        cause == Cause.REQUEST || cause == Cause.NO_ROOM,
        new CycleReport.Times(
            start,
            traceEnd,
            events.now(),
            firstPause,
            lastPause,
            allPauses,
            tally.markerNanos.get(),
            tally.assistNanos.get(),
            verifierNanos),
        new CycleReport.Sizes(
            heapAtStart,
            heapAtTraceEnd,
            live,
            liveObjects,
            metGoal,
            goal,
            tally.stackBytes.get(),
            globalBytes,
            allocatedBytes()),
        new CycleReport.Work(
            tally.scanned.get(),
            tally.scannedByAssists.get(),
            tally.steals.get(),
            tally.barrierHits.getAndSet(0),
            tally.barrierShades.get(),
            tally.rescanned.get()),
        spans,
        verified ? new CycleReport.Floating(floatingObjects, floatingBytes) : null,
        cause,
        minor,
        takeCounts());
  }

  private Map<Count, Long> takeCounts() {
    Map<Count, Long> taken = new EnumMap<>(Count.class);
    for (Count count : Count.values()) {
      long amount = counts.getAndSet(count.ordinal(), 0);
      if (amount != 0) {
        taken.put(count, amount);
      }
    }
    return taken;
  }
}
