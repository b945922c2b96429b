package dev.tricolor.lab.pauses.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.result.Percentiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeteredLatencyTest {
  private static final double[] PERCENTILES = {1, 25, 50, 75, 90, 99, 99.9, 99.99, 100};
  private static final long ORIGIN = -5_000_000_000L;

  private record Operation(int worker, long start, long end) {}

  @ParameterizedTest
  @CsvSource({
    // Workers, an operation, the time between pauses, a pause, and the slowing of the second half.
    "1, 1000, 32000000, 8000000, 1",
    "1, 1000, 1000000, 20000, 1",
    "1, 1000, 32000000, 0, 3",
    "1, 2000000, 32000000, 8000000, 1",
    "2, 3000, 10000000, 30000000, 0.5",
    "64, 100000, 32000000, 8000000, 1"
  })
  void isNeverBelowTheExactFigureAndAtMostAFewBatchesAbove(
      int workers, long nanos, long between, long pause, double slowing) {
    long length = 200_000_000;
    var random = new SplittableRandom(1);
    List<Operation> operations = new ArrayList<>();
    for (int worker = 0; worker < workers; worker++) {
      for (long start = worker; start < length; ) {
        long end =
            start + (long) (random.nextLong(1, 2 * nanos) * (start > length / 2 ? slowing : 1));
        end += end / (between + pause) > start / (between + pause) ? pause : 0;
        operations.add(new Operation(worker, ORIGIN + start, ORIGIN + end));
        start = end;
      }
    }
    var latencies = new Latencies(workers);
    operations.forEach(each -> latencies.of(each.worker()).record(each.start(), each.end()));
    Histogram plain = latencies.takeInterval();

    Histogram metered = latencies.metered(0);

    Histogram exact = exactly(operations, Math.max(100_000_000, 5 * plain.getMaxValue()));
    long batch = (length + 100_000_000) * Math.max(2, workers) / 32_768;
    assertThat(metered.getTotalCount()).isEqualTo(operations.size());
    for (double percentile : PERCENTILES) {
      long wanted = exact.getValueAtPercentile(percentile);
      assertThat(metered.getValueAtPercentile(percentile))
          .as("p%s", percentile)
          .isBetween(wanted, wanted + wanted / 500 + 8 * batch)
          .isGreaterThanOrEqualTo(plain.getValueAtPercentile(percentile));
    }
  }

  @Test
  void aPauseThatPlainLatencyHidesShowsInTheTail() {
    var latencies = new Latencies(1);
    latencies.of(0).record(0, 8_000_000);
    for (long start = 8_000_000; start < 40_000_000; start += 1_000) {
      latencies.of(0).record(start, start + 1_000);
    }

    assertThat(latencies.takeInterval().getValueAtPercentile(99.99)).isEqualTo(1_000);
    // The backlog of 8 ms drains evenly over the rest of the run.
    assertThat(latencies.metered(0).getValueAtPercentile(99)).isBetween(7_920_000L, 7_940_000L);
    assertThat(latencies.metered(0).getValueAtPercentile(50)).isBetween(4_000_000L, 4_020_000L);
  }

  @Test
  void aMachineThatDriftsDoesNotOutweighAPause() {
    long drifting = p9999(0, start -> start < 500_000_000 ? 11_000 : 10_000);
    long pausing = p9999(0, start -> start % 40_000_000 == 0 ? 8_000_000 : 10_000);

    assertThat(drifting).isLessThan(2_500_000);
    assertThat(pausing).isGreaterThan(4_000_000);
  }

  @Test
  void aLongMarkingAtHalfSpeedIsNotSmoothedAway() {
    long marking = 300_000_000;

    // By its end 15,000 of 85,000 operations are done, and those were due by 176 ms.
    assertThat(p9999(marking, start -> start < marking ? 20_000 : 10_000))
        .isBetween(123_000_000L, 124_500_000L);
  }

  @Test
  void onAScheduleItIsThePlainLatency() {
    var latencies = new Latencies(1, true);
    for (long due = 0; due < 1_000_000; due += 1_000) {
      latencies.of(0).record(due, Math.max(due + 100, 50_000));
    }
    Percentiles plain = Percentiles.of(latencies.takeInterval());

    assertThat(Percentiles.of(latencies.metered(0))).isEqualTo(plain);
  }

  @Test
  void aWeekOfOperationsFitsWithNoBatchTooLong() {
    int divisions = 64;
    var log = new OperationLog(divisions);
    long operations = 0;
    for (long now = 0; now < TimeUnit.DAYS.toNanos(7); operations += 3) {
      // The worst case: each long operation cuts off a batch that has only begun.
      long justTooLong = (now + 100_000_002) / divisions + 1;
      log.add(now, now + 1);
      log.add(now + 1, now + 2);
      log.add(now + 2, now + 2 + justTooLong);
      now += 2 + justTooLong;
    }

    assertThat(log.batches().mapToLong(OperationLog.Batch::count).sum()).isEqualTo(operations);
    assertThat(log.batches()).allMatch(batch -> batch.count() <= 2);
  }

  /** Of a second of operations, whose lengths depend on when they start. */
  private static long p9999(long longestTracing, LongUnaryOperator nanosAt) {
    var latencies = new Latencies(1);
    for (long start = 0; start < 1_000_000_000; start += nanosAt.applyAsLong(start)) {
      latencies.of(0).record(start, start + nanosAt.applyAsLong(start));
    }
    latencies.takeInterval();
    return latencies.metered(longestTracing).getValueAtPercentile(99.99);
  }

  private static Histogram exactly(List<Operation> operations, long window) {
    List<Operation> inOrder =
        operations.stream().sorted(Comparator.comparingLong(Operation::start)).toList();
    long first = inOrder.getFirst().start();
    long last = inOrder.getLast().start();
    long length = Math.min(window, last - first);
    Histogram exact = Percentiles.newHistogram();
    int before = 0;
    int within = 0;
    for (int rank = 0; rank < inOrder.size(); rank++) {
      Operation operation = inOrder.get(rank);
      long from = Math.clamp(operation.start() - length / 2, first, last - length);
      while (inOrder.get(before).start() < from) {
        before++;
      }
      while (within < inOrder.size() && inOrder.get(within).start() <= from + length) {
        within++;
      }
      long due = from + (rank - before) * length / (within - before);
      exact.recordValue(operation.end() - Math.min(operation.start(), due));
    }
    return exact;
  }
}
