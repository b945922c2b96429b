package dev.tricolor.lab.pauses.measure;

import dev.tricolor.lab.pauses.measure.OperationLog.Batch;
import dev.tricolor.lab.result.Percentiles;
import java.util.Comparator;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;

/**
 * Latency as DaCapo meters it. The operations of all workers, in the order in which they started,
 * fall due evenly between the first start and the last. Each counts from the earlier of that time
 * and its own start. What a batch leaves unknown is taken at its worst, so no percentile flatters.
 */
final class MeteredLatency {
  private final Histogram metered = Percentiles.newHistogram();

  /** The plain latencies of the operations that had a batch to themselves. */
  private final Histogram alone = Percentiles.newHistogram();

  /** The operations that shared a batch and may have started late. */
  private long late;

  private MeteredLatency() {}

  /** An operation that is among the latencies and in no batch keeps its latency. */
  static Histogram of(List<Batch> batches, Histogram latencies) {
    var meter = new MeteredLatency();
    if (!batches.isEmpty()) {
      meter.addAgainstSchedule(batches);
    }
    meter.addPunctual(latencies);
    return meter.metered;
  }

  private void addAgainstSchedule(List<Batch> batches) {
    List<Batch> byStart = batches.stream().sorted(Comparator.comparingLong(Batch::start)).toList();
    List<Batch> byLastStart =
        byStart.stream().sorted(Comparator.comparingLong(Batch::allStarted)).toList();
    long first = byStart.getFirst().start();
    double period =
        (double) (byStart.getLast().start() - first)
            / (double) batches.stream().mapToLong(Batch::count).sum();
    long startedBefore = 0;
    int passed = 0;
    for (Batch batch : byStart) {
      while (byLastStart.get(passed).allStarted() <= batch.start()) {
        startedBefore += byLastStart.get(passed++).count();
      }
      add(batch, first + (long) ((double) startedBefore * period));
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
}
