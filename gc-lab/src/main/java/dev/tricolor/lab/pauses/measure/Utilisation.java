package dev.tricolor.lab.pauses.measure;

import java.util.Arrays;

/**
 * One mutator's minimum utilisation, exactly, from the last second of its delays.
 *
 * <p>A window loses nothing by sliding until it ends where a delay ends. So as each delay arrives,
 * only the windows that end with it need a look.
 */
final class Utilisation {
  /** From 100 µs to 1 s, in nanoseconds. */
  static final long[] WINDOWS = {
    100_000,
    200_000,
    500_000,
    1_000_000,
    2_000_000,
    5_000_000,
    10_000_000,
    20_000_000,
    50_000_000,
    100_000_000,
    200_000_000,
    500_000_000,
    1_000_000_000
  };

  private final long[] mostDelayed = new long[WINDOWS.length];

  // For each window, the number of the oldest delay that reaches into it.
  private final long[] oldest = new long[WINDOWS.length];

  // Rings, by a delay's number: when it ended, and the sum of the delays before it.
  private long[] ends = new long[1024];
  private long[] sums = new long[ends.length];
  private long count;
  private long sum;

  /** Delays come in order, and do not overlap. */
  void add(long start, long nanos) {
    if (count - oldest[WINDOWS.length - 1] == ends.length) {
      ends = doubled(ends);
      sums = doubled(sums);
    }
    long end = start + nanos;
    ends[at(count)] = end;
    sums[at(count)] = sum;
    sum += nanos;
    for (int i = 0; i < WINDOWS.length; i++) {
      mostDelayed[i] = Math.max(mostDelayed[i], delayedSince(end - WINDOWS[i], i));
    }
    count++;
  }

  /** The least share of any window of this length that was left to the mutator. */
  double minimum(int window) {
    return 1 - (double) mostDelayed[window] / WINDOWS[window];
  }

  /** How many delays there is room for. */
  int capacity() {
    return ends.length;
  }

  private long delayedSince(long from, int window) {
    long first = oldest[window];
    while (ends[at(first)] <= from) {
      first++;
    }
    oldest[window] = first;
    long throughFirst = first == count ? sum : sums[at(first + 1)];
    long ofFirst = Math.min(throughFirst - sums[at(first)], ends[at(first)] - from);
    return ofFirst + sum - throughFirst;
  }

  private int at(long number) {
    return (int) number & (ends.length - 1);
  }

  /** With a copy in each half, every number still finds its entry. */
  private static long[] doubled(long[] ring) {
    long[] larger = Arrays.copyOf(ring, 2 * ring.length);
    System.arraycopy(ring, 0, larger, ring.length, ring.length);
    return larger;
  }
}
