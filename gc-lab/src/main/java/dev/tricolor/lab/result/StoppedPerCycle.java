package dev.tricolor.lab.result;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import org.HdrHistogram.Histogram;

/**
 * Sums each cycle's standstills. They come in order, but a cycle's last may come after its report.
 */
public final class StoppedPerCycle implements HeapListener {
  private final Histogram sums = Percentiles.newHistogram();
  private long cycle;
  private long sum;
  private long completed;

  @Override
  public void onStopped(long ofCycle, long start, long nanos) {
    if (ofCycle != cycle && cycle != 0) {
      sums.recordValue(sum);
      sum = 0;
    }
    cycle = ofCycle;
    sum += nanos;
  }

  @Override
  public void onCycle(CycleReport report) {
    completed = report.number();
  }

  /** Of the cycles that are complete. */
  public Histogram histogram() {
    Histogram all = sums.copy();
    if (cycle != 0 && cycle <= completed) {
      all.recordValue(sum);
    }
    return all;
  }
}
