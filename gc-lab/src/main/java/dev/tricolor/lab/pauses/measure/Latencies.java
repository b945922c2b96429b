package dev.tricolor.lab.pauses.measure;

import dev.tricolor.lab.result.Percentiles;
import java.util.List;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;

/** How long operations took. Each worker writes a recorder of its own, and one thread reads all. */
public final class Latencies {
  private final List<SingleWriterRecorder> workers;
  private final Histogram taken = Percentiles.newHistogram();
  private final Histogram interval = Percentiles.newHistogram();

  public Latencies(int workers) {
    this.workers =
        Stream.generate(
                () -> new SingleWriterRecorder(Percentiles.LONGEST_NANOS, Percentiles.DIGITS))
            .limit(workers)
            .toList();
  }

  public SingleWriterRecorder of(int worker) {
    return workers.get(worker);
  }

  /** What has been recorded since the last call, which this one overwrites. */
  Histogram takeInterval() {
    interval.reset();
    for (SingleWriterRecorder worker : workers) {
      worker.getIntervalHistogramInto(taken);
      interval.add(taken);
    }
    return interval;
  }
}
