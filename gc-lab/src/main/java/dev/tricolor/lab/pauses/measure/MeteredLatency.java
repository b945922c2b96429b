package dev.tricolor.lab.pauses.measure;

import dev.tricolor.lab.pauses.measure.OperationLog.Batch;
import dev.tricolor.lab.result.Percentiles;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;

/**
 * Latency as DaCapo meters it. The operations of all workers, in the order in which they started,
 * fall due evenly over a window around each. Each counts from the earlier of that time and its own
 * start. What a batch leaves unknown is taken at its worst, so no percentile flatters.
 */
final class MeteredLatency {
  /** Over a whole run, a machine's drift of a few percent is a longer backlog than any pause. */
  private static final long SHORTEST_WINDOW_NANOS = 100_000_000;

  /** A window must be much longer than a pause or a marking, or it would smooth them away. */
  private static final int HINDRANCES_IN_A_WINDOW = 5;

  private final Histogram metered = Percentiles.newHistogram();

  /** The plain latencies of the operations that had a batch to themselves. */
  private final Histogram alone = Percentiles.newHistogram();

  /** The operations that shared a batch and may have started late. */
  private long late;

  private MeteredLatency() {}

  /** An operation that is among the latencies and in no batch keeps its latency. */
  static Histogram of(List<Batch> batches, Histogram latencies, long longestTracing) {
    var meter = new MeteredLatency();
    if (!batches.isEmpty()) {
      long longest = Math.max(latencies.getMaxValue(), longestTracing);
      meter.addAgainstSchedule(
          batches, Math.max(SHORTEST_WINDOW_NANOS, HINDRANCES_IN_A_WINDOW * longest));
    }
    meter.addPunctual(latencies);
    return meter.metered;
  }

  private void addAgainstSchedule(List<Batch> batches, long window) {
    List<Batch> byStart = batches.stream().sorted(Comparator.comparingLong(Batch::start)).toList();
    long first = byStart.getFirst().start();
    long last = byStart.getLast().start();
    long length = Math.min(window, last - first);
    var beforeWindow = new RunningCount(byStart, batch -> batch.start() + 1);
    var beforeBatch = new RunningCount(byStart, Batch::allStarted);
    var byWindowsEnd = new RunningCount(byStart, Batch::start);
    for (Batch batch : byStart) {
      long from = Math.clamp(batch.start() - length / 2, first, last - length);
      long earlier = beforeWindow.at(from);
      double period = (double) length / (double) (byWindowsEnd.at(from + length) - earlier);
      add(batch, from + (long) ((double) (beforeBatch.at(batch.start()) - earlier) * period));
    }
  }

  /** None of the batch's operations was due before {@code due}. */
  private void add(Batch batch, long due) {
    long longest = Math.max(0, batch.end() - Math.min(batch.start(), due));
    if (batch.count() == 1) {
      metered.recordValue(longest);
      alone.recordValue(Math.max(0, batch.end() - batch.start()));
    } else if (due < batch.end()) {
      metered.recordValueWithCount(longest, batch.count());
      late += batch.count();
    }
  }

  /** The punctual ones keep their latencies, which are taken to be the longest in any batch. */
  private void addPunctual(Histogram latencies) {
    long toSkip = late;
    for (HistogramIterationValue bucket : latencies.recordedValues()) {
      long nanos = bucket.getValueIteratedTo();
      long batched = Math.max(0, bucket.getCountAtValueIteratedTo() - alone.getCountAtValue(nanos));
      if (batched > toSkip) {
        metered.recordValueWithCount(nanos, batched - toSkip);
      }
      toSkip = Math.max(0, toSkip - batched);
    }
  }

  /** Counts the operations of the batches whose time has come. It is asked in order of time. */
  private static final class RunningCount {
    private final List<Batch> inOrder;
    private final ToLongFunction<Batch> timeOf;
    private int passed;
    private long count;

    RunningCount(List<Batch> batches, ToLongFunction<Batch> timeOf) {
      this.inOrder = batches.stream().sorted(Comparator.comparingLong(timeOf)).toList();
      this.timeOf = timeOf;
    }

    long at(long time) {
      while (passed < inOrder.size() && timeOf.applyAsLong(inOrder.get(passed)) <= time) {
        count += inOrder.get(passed++).count();
      }
      return count;
    }
  }
}
