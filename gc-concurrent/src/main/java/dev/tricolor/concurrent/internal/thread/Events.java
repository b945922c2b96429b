package dev.tricolor.concurrent.internal.thread;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import java.util.List;

/**
 * Times what happens on the heap's clock, and tells every listener. One that throws stops the heap.
 */
public final class Events {
  private final Clock clock = new Clock();
  private final Threads threads;
  private final WorkLog work = new WorkLog();
  private final HeapListener[] listeners;

  public Events(Threads threads, List<HeapListener> listeners) {
    this.threads = threads;
    this.listeners = listeners.toArray(HeapListener[]::new);
  }

  public Clock clock() {
    return clock;
  }

  public WorkLog work() {
    return work;
  }

  public long now() {
    return clock.now();
  }

  public boolean hasListeners() {
    return listeners.length > 0;
  }

  public void paused(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    for (HeapListener listener : listeners) {
      try {
        listener.onPause(kind, start, nanos, safepointNanos, slowestMutator);
      } catch (Throwable failure) {
        throw threads.fail(failure);
      }
    }
  }

  public void stopped(long cycle, long start, long nanos) {
    for (HeapListener listener : listeners) {
      try {
        listener.onStopped(cycle, start, nanos);
      } catch (Throwable failure) {
        throw threads.fail(failure);
      }
    }
  }

  /** Returns the time, on a mutator's thread that no pause is waiting for. */
  public long beginDelay(int mutator) {
    work.beforeDelay(mutator, clock);
    return now();
  }

  /** Reports a delay that ends now, and returns its length. */
  public long delayed(int mutator, DelayCause cause, long start) {
    long nanos = since(start);
    work.endDelay(mutator, nanos, clock);
    for (HeapListener listener : listeners) {
      try {
        listener.onDelay(mutator, cause, start, nanos);
      } catch (Throwable failure) {
        throw threads.fail(failure);
      }
    }
    return nanos;
  }

  public void marked(int marker, long start, long nanos, long steals) {
    for (HeapListener listener : listeners) {
      try {
        listener.onMarking(marker, start, nanos, steals);
      } catch (Throwable failure) {
        throw threads.fail(failure);
      }
    }
  }

  public void swept(long start) {
    long nanos = since(start);
    for (HeapListener listener : listeners) {
      try {
        listener.onBackgroundSweep(start, nanos);
      } catch (Throwable failure) {
        throw threads.fail(failure);
      }
    }
  }

  public void finished(CycleReport cycle) {
    for (HeapListener listener : listeners) {
      try {
        listener.onCycle(cycle);
      } catch (Throwable failure) {
        throw threads.fail(failure);
      }
    }
  }

  /** Never negative, though a reading taken just as the clock freezes may be a little ahead. */
  public long since(long start) {
    return Math.max(0, now() - start);
  }
}
