package dev.tricolor.lab.run;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Gathers the events of the measured part of a run. */
final class Recorder implements HeapListener {
  private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(24);

  private final Histogram pauses = new Histogram(LONGEST_NANOS, 3);
  private final Histogram pausePerCycle = new Histogram(LONGEST_NANOS, 3);
  private boolean recording;
  private @Nullable CycleReport last;
  private long cycles;
  private long verifiedCycles;
  private long steals;
  private long floatingBytes;

  synchronized void setRecording(boolean on) {
    recording = on;
  }

  @Override
  public synchronized void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    if (recording) {
      pauses.recordValue(Math.min(nanos, LONGEST_NANOS));
    }
  }

  @Override
  public synchronized void onCycle(CycleReport cycle) {
    last = cycle;
    if (recording) {
      cycles++;
      steals += cycle.work().steals();
      pausePerCycle.recordValue(Math.min(cycle.times().allPauses(), LONGEST_NANOS));
      if (cycle.floating() != null) {
        verifiedCycles++;
        floatingBytes += cycle.floating().bytes();
      }
    }
  }

  /** The latest cycle, measured or not. */
  synchronized @Nullable CycleReport last() {
    return last;
  }

  synchronized RunResult.Collections collections() {
    return new RunResult.Collections(
        cycles,
        verifiedCycles,
        steals,
        Percentiles.of(pauses),
        Percentiles.of(pausePerCycle),
        cycles == 0 || last == null ? null : last.sizes().live(),
        verifiedCycles == 0 ? null : floatingBytes / verifiedCycles);
  }
}
