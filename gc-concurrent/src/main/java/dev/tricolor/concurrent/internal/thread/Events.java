package dev.tricolor.concurrent.internal.thread;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import java.util.List;

/** Times what happens on the heap's clock, and tells every listener. */
public final class Events {
  private final Clock clock = new Clock();
  private final HeapListener[] listeners;

  public Events(List<HeapListener> listeners) {
    this.listeners = listeners.toArray(HeapListener[]::new);
  }

  public Clock clock() {
    return clock;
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
      listener.onPause(kind, start, nanos, safepointNanos, slowestMutator);
    }
  }

  public void stopped(long cycle, long start, long nanos) {
    for (HeapListener listener : listeners) {
      listener.onStopped(cycle, start, nanos);
    }
  }

  /** Reports a delay that ends now, and returns its length. */
  public long delayed(int mutator, DelayCause cause, long start) {
    long nanos = since(start);
    for (HeapListener listener : listeners) {
      listener.onDelay(mutator, cause, start, nanos);
    }
    return nanos;
  }

  public void marked(int marker, long start, long nanos, long steals) {
    for (HeapListener listener : listeners) {
      listener.onMarking(marker, start, nanos, steals);
    }
  }

  public void swept(long start) {
    long nanos = since(start);
    for (HeapListener listener : listeners) {
      listener.onBackgroundSweep(start, nanos);
    }
  }

  public void finished(CycleReport cycle) {
    for (HeapListener listener : listeners) {
      listener.onCycle(cycle);
    }
  }

  /** Never negative, though a reading taken just as the clock freezes may be a little ahead. */
  public long since(long start) {
    return Math.max(0, now() - start);
  }
}
