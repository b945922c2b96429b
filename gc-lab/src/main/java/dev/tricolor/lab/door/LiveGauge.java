package dev.tricolor.lab.door;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Seams;

/**
 * A heap that keeps watch on its live bytes. They are never more than what the last collection left
 * and all that was allocated since, so collecting whenever that sum passes the peak by a margin
 * misses no peak by more than the margin.
 */
public final class LiveGauge {
  /** The margin is one part in this many. */
  private static final int PARTS = 50;

  private static final long LEAST_MARGIN = 16 << 10;

  private final LabHeap heap;
  private volatile long live;
  private volatile long peak;
  private volatile long shared;

  /** One marker and no concurrent work, so that a program always gives the same readings. */
  public LiveGauge(HeapListener listener) {
    Growth justPastThePeak = this::goal;
    heap =
        new LabHeap(
            HeapConfig.builder().collector(Collector.STW).markers(1).listener(listener).build(),
            new Seams() {
              @Override
              public <T> T part(Class<T> kind, T standard) {
                return kind.equals(Growth.class) ? kind.cast(justPastThePeak) : standard;
              }
            });
  }

  public LabHeap heap() {
    return heap;
  }

  public long peak() {
    return peak;
  }

  /**
   * Starts a new peak from what is live now, and returns that.
   *
   * @param sharers how many such peaks will be summed, and so must share one margin
   */
  public long restart(Mutator mutator, int sharers) {
    mutator.collect();
    peak = live;
    shared = live - live / sharers;
    mutator.collect();
    return live;
  }

  private long goal(long liveNow, long roots) {
    live = liveNow;
    peak = Math.max(peak, liveNow);
    return peak + Math.max(LEAST_MARGIN, (peak - shared) / PARTS);
  }
}
