package dev.tricolor.lab.pauses.measure;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * When one worker's operations ran, in fixed memory. Short operations share a batch, and a long one
 * has its own. Batches lengthen as the run does, so the worker never stops to make room.
 */
final class OperationLog {
  /** The first batches are as long as they would be this far into a run. */
  private static final long HEAD_START_NANOS = 100_000_000;

  /** A week is e^16 head starts, and at worst it takes two batches to pass the length of one. */
  private static final int CAPACITY_PER_DIVISION = 2 * 16;

  private final int divisions;
  private final long[] starts;
  private final long[] ends;
  private final long[] counts;
  private int size;
  private long latestEnd = Long.MIN_VALUE;

  /** Operations that ran one after another, all between two times. */
  record Batch(long start, long end, long count) {
    /** A time by which all of them had started. */
    long allStarted() {
      return count == 1 ? start + 1 : Math.max(start + 1, end);
    }
  }

  /** A batch lasts at most the run so far, divided by {@code divisions}. */
  OperationLog(int divisions) {
    this.divisions = divisions;
    this.starts = new long[CAPACITY_PER_DIVISION * divisions];
    this.ends = new long[starts.length];
    this.counts = new long[starts.length];
  }

  void add(long start, long end) {
    if (end > latestEnd && size < starts.length) {
      starts[size++] = start;
      latestEnd = start + (start - starts[0] + HEAD_START_NANOS) / divisions;
    }
    ends[size - 1] = end;
    counts[size - 1]++;
  }

  Stream<Batch> batches() {
    return IntStream.range(0, size).mapToObj(i -> new Batch(starts[i], ends[i], counts[i]));
  }
}
