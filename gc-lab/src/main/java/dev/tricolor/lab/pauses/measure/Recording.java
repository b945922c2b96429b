package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.Effort;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Passes the events of one stretch of a heap's life to observers, as if the heap began there. */
public final class Recording implements HeapListener, Effort.Listener {
  private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Observer[] observers;
  private final Latencies latencies;
  private final long origin;
  private final long cyclesBefore;
  private final long allocatedBefore;
  private final long returnedBefore;

  // What has been heard of the pause to come, and then of each mutator's delay.
  private final Effort[] efforts =
      Stream.generate(Effort::new).limit(1 + Heap.MAX_MUTATORS).toArray(Effort[]::new);
  private long end = Long.MAX_VALUE;
  private long intervalStart;
  private long longestTracing;

  /** Starts at {@code origin}, when no cycle is under way and {@code before} was the last. */
  public Recording(
      List<Observer> observers, Latencies latencies, long origin, @Nullable CycleReport before) {
    this.observers = observers.toArray(Observer[]::new);
    this.latencies = latencies;
    this.origin = origin;
    this.cyclesBefore = before == null ? 0 : before.number();
    this.allocatedBefore = before == null ? 0 : before.sizes().allocated();
    this.returnedBefore = before == null ? 0 : before.spans().returned();
  }

  /** Ends an interval, if one is due. */
  public void tick(long now) {
    if (covers(now) && now - origin - intervalStart >= INTERVAL_NANOS) {
      endInterval(now - origin);
    }
  }

  /** Leaves out what starts after this time. What is under way is still heard when it ends. */
  public void stopAt(long time) {
    end = time;
  }

  /** Call when the last event has been heard. */
  public void finish(int[] spanOccupancy) {
    endInterval(end - origin);
    Histogram metered = latencies.metered(longestTracing);
    for (Observer observer : observers) {
      observer.onMetered(metered);
      observer.onEnd(end - origin, spanOccupancy);
    }
  }

  @Override
  public void onEffort(int mutator, int kind, long amount) {
    effortOf(mutator).add(kind, amount);
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    if (covers(start)) {
      for (Observer observer : observers) {
        observer.onEffort(effortOf(Effort.OF_PAUSE));
        observer.onPause(kind, start - origin, nanos, safepointNanos, slowestMutator);
      }
    }
    effortOf(Effort.OF_PAUSE).clear();
  }

  /** By cycle and not by time, so that no cycle that is reported lacks a part. */
  @Override
  public void onStopped(long cycle, long start, long nanos) {
    if (cycle > cyclesBefore) {
      for (Observer observer : observers) {
        observer.onStopped(cycle - cyclesBefore, start - origin, nanos);
      }
    }
  }

  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    if (covers(start)) {
      for (Observer observer : observers) {
        observer.onEffort(effortOf(mutator));
        observer.onDelay(mutator, cause, start - origin, nanos);
      }
    }
    effortOf(mutator).clear();
  }

  @Override
  public void onMarking(int marker, long start, long nanos, long steals) {
    if (covers(start)) {
      for (Observer observer : observers) {
        observer.onMarking(marker, start - origin, nanos, steals);
      }
    }
  }

  @Override
  public void onBackgroundSweep(long start, long nanos) {
    if (covers(start)) {
      for (Observer observer : observers) {
        observer.onBackgroundSweep(start - origin, nanos);
      }
    }
  }

  @Override
  public void onCycle(CycleReport cycle) {
    if (cycle.number() > cyclesBefore) {
      longestTracing = Math.max(longestTracing, cycle.times().markEnd() - cycle.times().start());
      var rebased =
          new CycleReport(
              cycle.number() - cyclesBefore,
              cycle.forced(),
              rebase(cycle.times()),
              rebase(cycle.sizes()),
              cycle.work(),
              rebase(cycle.spans()),
              cycle.floating(),
              cycle.cause(),
              cycle.minor(),
              cycle.counts());
      for (Observer observer : observers) {
        observer.onCycle(rebased);
      }
    }
  }

  private Effort effortOf(int mutator) {
    return efforts[mutator - Effort.OF_PAUSE];
  }

  private boolean covers(long time) {
    return time >= origin && time <= end;
  }

  private void endInterval(long time) {
    Histogram interval = latencies.takeInterval();
    for (Observer observer : observers) {
      observer.onInterval(intervalStart, time, interval);
    }
    intervalStart = time;
  }

  private CycleReport.Times rebase(CycleReport.Times t) {
    return new CycleReport.Times(
        t.start() - origin,
        t.markEnd() - origin,
        t.end() - origin,
        t.firstPause(),
        t.lastPause(),
        t.allPauses(),
        t.markers(),
        t.assists(),
        t.verification());
  }

  private CycleReport.Sizes rebase(CycleReport.Sizes s) {
    return new CycleReport.Sizes(
        s.atStart(),
        s.atMarkEnd(),
        s.live(),
        s.liveObjects(),
        s.goal(),
        s.nextGoal(),
        s.stacks(),
        s.globals(),
        s.allocated() - allocatedBefore);
  }

  private CycleReport.Spans rebase(CycleReport.Spans s) {
    return new CycleReport.Spans(s.live(), s.inUse(), s.empty(), s.returned() - returnedBefore);
  }
}
