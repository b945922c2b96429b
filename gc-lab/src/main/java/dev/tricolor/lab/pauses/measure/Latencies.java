package dev.tricolor.lab.pauses.measure;

import dev.tricolor.lab.result.Percentiles;
import java.util.List;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.jspecify.annotations.Nullable;

/** How long operations took. Each worker writes a recorder of its own, and one thread reads all. */
public final class Latencies {
  /** The workers' logs share these, so that together they take 24 MiB. */
  private static final int DIVISIONS = 1 << 15;

  private static final int FEWEST_DIVISIONS = 64;

  private final List<Recorder> workers;
  private final Histogram taken = Percentiles.newHistogram();
  private final Histogram interval = Percentiles.newHistogram();
  private final Histogram all = Percentiles.newHistogram();

  /** One worker's part. */
  public static final class Recorder {
    private final SingleWriterRecorder latencies =
        new SingleWriterRecorder(Percentiles.LONGEST_NANOS, Percentiles.DIGITS);
    private final @Nullable OperationLog log;

    private Recorder(@Nullable OperationLog log) {
      this.log = log;
    }

    public void record(long start, long end) {
      latencies.recordValue(Math.max(0, end - start));
      if (log != null) {
        log.add(start, end);
      }
    }

    private Stream<OperationLog.Batch> batches() {
      return log == null ? Stream.empty() : log.batches();
    }
  }

  /** For workers that run flat out. */
  public Latencies(int workers) {
    this(workers, false);
  }

  /** Operations on a schedule already count from when they were due, and need no metering. */
  public Latencies(int workers, boolean isScheduled) {
    int divisions = Math.max(FEWEST_DIVISIONS, DIVISIONS / Math.max(2, workers));
    this.workers =
        Stream.generate(() -> new Recorder(isScheduled ? null : new OperationLog(divisions)))
            .limit(workers)
            .toList();
  }

  public Recorder of(int worker) {
    return workers.get(worker);
  }

  /** What has been recorded since the last call, which this one overwrites. */
  Histogram takeInterval() {
    interval.reset();
    for (Recorder worker : workers) {
      worker.latencies.getIntervalHistogramInto(taken);
      interval.add(taken);
    }
    all.add(interval);
    return interval;
  }

  /** Call when the workers have ended and the last interval has been taken. */
  Histogram metered(long longestTracingNanos) {
    return MeteredLatency.of(
        workers.stream().flatMap(Recorder::batches).toList(), all, longestTracingNanos);
  }
}
