package dev.tricolor.concurrent.internal.work;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Probes;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The collector's threads as a team, whatever their loop does. The first belongs to whichever
 * thread drives the cycle, and each of the others has a thread that traces whenever it sees work.
 */
public final class Tracers<T extends Tracer> {
  /** The work between two reports to the pacer. */
  private static final long SLICE_BYTES = 64 << 10;

  private static final int BUFFERS = 64;
  private static final int ASSIST_DEQUE_ENTRIES = 1024;
  private static final long STRETCH_NANOS = 500_000;

  /** An assist is too short for half a deque, and would only spill the rest. */
  private static final Stealing BY_ASSISTS =
      new Stealing(Stealing.Victim.RANDOM, Stealing.Amount.ONE);

  private final HeapConfig config;
  private final Threads threads;
  private final Events events;
  private final Termination termination;
  private final BooleanSupplier coresAreBusy;
  private final Function<WorkSupply, T> loops;
  private final Signal changed;
  private final SharedWork shared;
  private final TraceTally tally;
  private final List<GrayDeque> deques;
  private final List<T> team;
  private final BooleanSupplier hasWork = this::hasWork;
  private final BooleanSupplier looksForWork = this::looksForWork;
  private final LongPredicate needsRest = this::needsRest;
  private final Chores chores;
  private final AtomicInteger awaitingProgress = new AtomicInteger();
  private final BooleanSupplier hasWorkToTake;
  private final BooleanSupplier hasWorkOrChores;
  private final BooleanSupplier leaderHasNews;

  public Tracers(
      HeapConfig config,
      Threads threads,
      Events events,
      TraceTally tally,
      Termination termination,
      Probes probes,
      BooleanSupplier coresAreBusy,
      Function<WorkSupply, T> loops) {

    this.config = config;
    this.threads = threads;
    this.events = events;
    this.tally = tally;
    this.termination = termination;
    this.loops = loops;
    this.coresAreBusy = coresAreBusy;
    changed = new Signal(threads);
    chores = new Chores(changed);
    shared =
        new SharedWork(
            changed,
            probes.size("gray-buffers", BUFFERS, 2),
            probes.size("gray-buffer-entries", Tracer.MAX_TAKEN, 1));
    int firstCapacity =
        Math.min(
            config.dequeCapacity(),
            probes.size("first-deque-capacity", GrayDeque.FIRST_CAPACITY, 2));
    deques =
        Stream.generate(
                () -> new GrayDeque(firstCapacity, config.dequeCapacity(), threads.scheduler()))
            .limit(config.markers())
            .toList();
    team =
        IntStream.range(0, deques.size())
            .mapToObj(i -> newTracer(deques.get(i), new Thief(config.stealing(), i, deques.size())))
            .toList();
    hasWorkToTake = config.stealing().victim() == Stealing.Victim.NONE ? shared::hasWork : hasWork;
    hasWorkOrChores = () -> hasWorkToTake.getAsBoolean() || chores.hasUnclaimed();
    leaderHasNews = () -> hasWorkToTake.getAsBoolean() || isQuiescent();
    probes.rarePath("a wide object in pieces", () -> sum(counters -> counters.parts));
    probes.rarePath(
        "a deque that grew",
        () -> sum(counters -> counters.dequeHighWater > firstCapacity ? 1 : 0));
    probes.rarePath("a deque that spilled", () -> sum(counters -> counters.overflows));
    if (team.size() > 1) {
      probes.rarePath("a steal", () -> sum(counters -> counters.stealsWon));
    }
  }

  public void startThreads() {
    for (int i = 1; i < team.size(); i++) {
      int index = i;
      threads.startCollector("marker-" + index, () -> follow(index));
    }
  }

  /** The first is the one that {@link #drain} and {@link #step} run. */
  public List<T> team() {
    return team;
  }

  public SharedWork shared() {
    return shared;
  }

  /** For when nothing is being traced. */
  public Chores chores() {
    return chores;
  }

  public List<TracerCounters> counters() {
    return team.stream().map(Tracer::counters).toList();
  }

  public long sum(ToLongFunction<TracerCounters> figure) {
    return counters().stream().mapToLong(figure).sum();
  }

  /** A marker for a mutator's assists. Nobody steals from it, since it works so briefly. */
  public T newAssistant() {
    return newTracer(
        new GrayDeque(Math.min(ASSIST_DEQUE_ENTRIES, config.dequeCapacity())),
        new Thief(BY_ASSISTS, deques.size(), deques.size()));
  }

  /** Marks as the first marker until no marker has work. */
  public void drain() {
    while (!isQuiescent()) {
      work(0);
      changed.await(leaderHasNews);
    }
  }

  /** Marks about {@code budget} bytes as the first marker, with no other at work. */
  public void step(long budget) {
    T marker = team.getFirst();
    long start = events.now();
    long objectsBefore = marker.counters().scannedObjects;
    long scanned = marker.drain(budget);
    tally.scanned.addAndGet(scanned);
    marker.putBack();
    log(marker.counters().scannedObjects - objectsBefore, scanned);
    tally.markerNanos.addAndGet(events.since(start));
  }

  /** Marks about {@code budget} bytes on a mutator's thread. Returns the bytes scanned. */
  public long assist(T assistant, long budget) {
    termination.enter();
    long scanned = assistant.drain(budget);
    assistant.abandon();
    tally.scanned.addAndGet(scanned);
    tally.scannedByAssists.addAndGet(scanned);
    leave();
    return scanned;
  }

  /**
   * Marks as one more marker, from outside the team, until it finds no work or must stop. That test
   * is given the time at which it started.
   */
  public void help(T assistant, int index, LongPredicate mustStop) {
    termination.enter();
    workAStretch(assistant, index, mustStop);
    leave();
  }

  /** Waits for a condition that may also come true with each slice that a marker scans. */
  public void awaitProgress(BooleanSupplier ready) {
    awaitingProgress.incrementAndGet();
    try {
      changed.awaitPatiently(ready);
    } finally {
      awaitingProgress.decrementAndGet();
    }
  }

  /** Whether there is work that no marker holds privately. */
  public boolean hasWork() {
    for (int i = 0; i < deques.size(); i++) {
      if (deques.get(i).size() > 0) {
        return true;
      }
    }
    return shared.hasWork();
  }

  public boolean isQuiescent() {
    return termination.isQuiescent(looksForWork);
  }

  /** Signalled when work appears, and when the last marker runs out. */
  public Signal changed() {
    return changed;
  }

  private boolean looksForWork() {
    threads.scheduler().reach(Scheduler.Point.IN_TERMINATION);
    return hasWork();
  }

  private T newTracer(GrayDeque deque, Thief thief) {
    return loops.apply(new WorkSupply(deque, deques, shared, thief));
  }

  private void follow(int index) {
    while (true) {
      changed.await(hasWorkOrChores);
      if (chores.hasUnclaimed()) {
        chores.help(index);
      } else {
        work(index);
      }
    }
  }

  /** Marks until this marker finds no more work, resting whenever it has had its share. */
  private void work(int index) {
    threads.scheduler().reach(Scheduler.Point.BEFORE_WORK);
    termination.enter();
    while (workAStretch(team.get(index), index, needsRest)) {
      team.get(index).putBack();
      LockSupport.parkNanos((long) (STRETCH_NANOS * (1 / config.markerDuty() - 1)));
    }
    leave();
  }

  /** Returns true if it stopped for a rest, and false if for lack of work. */
  private boolean workAStretch(T marker, int index, LongPredicate stops) {
    TracerCounters counters = marker.counters();
    long start = events.now();
    long stealsBefore = counters.stealsWon;
    long objectsBefore = counters.scannedObjects;
    long total = 0;
    long scanned;
    do {
      threads.checkRunning();
      scanned = marker.drain(SLICE_BYTES);
      if (index >= team.size()) {
        // Nobody can steal from it.
        marker.abandon();
      }
      report(scanned);
      total += scanned;
    } while (scanned >= SLICE_BYTES && !stops.test(start));
    if (total > 0) {
      long nanos = events.since(start);
      counters.busyNanos += nanos;
      counters.lastBusy = start + nanos;
      tally.markerNanos.addAndGet(nanos);
      tally.steals.addAndGet(counters.stealsWon - stealsBefore);
      log(counters.scannedObjects - objectsBefore, total);
      events.marked(index, start, nanos, counters.stealsWon - stealsBefore);
    }
    return scanned >= SLICE_BYTES;
  }

  private void log(long objects, long scanned) {
    events.work().addToPause(Work.OBJECTS, objects);
    events.work().addToPause(Work.SCANNED_BYTES, scanned);
  }

  private void report(long scanned) {
    tally.scanned.addAndGet(scanned);
    tally.credit.addAndGet(scanned);
    if (awaitingProgress.get() > 0) {
      changed.signal();
    }
  }

  private boolean needsRest(long start) {
    return config.markerDuty() < 1
        && events.since(start) > STRETCH_NANOS
        && coresAreBusy.getAsBoolean();
  }

  private void leave() {
    if (termination.leave()) {
      changed.signal();
    }
  }
}
