package dev.tricolor.core.internal.space;

/**
 * Which spans are free, and where the lowest run of a given length starts. One thread at a time.
 *
 * <p>A bitmap is the leaves of a binary tree, 64 spans to a leaf. Each node knows the free spans at
 * its start and at its end, and the longest run within it. So a search goes down one path, however
 * many holes are too small.
 */
final class FreeRuns {
  static final int NONE = -1;

  private static final int ROOT = 1;

  private final int leaves;
  private final long[] free;

  // By node. The children of node n are 2n and 2n + 1, and the leaves come last.
  private final int[] atStart;
  private final int[] atEnd;
  private final int[] longest;
  private long visits;

  /** None of the spans is free yet. */
  FreeRuns(int spans) {
    leaves = Integer.highestOneBit(2 * Math.ceilDiv(spans, Long.SIZE) - 1);
    free = new long[leaves];
    atStart = new int[2 * leaves];
    atEnd = new int[2 * leaves];
    longest = new int[2 * leaves];
  }

  boolean isFree(int span) {
    return (free[span / Long.SIZE] & 1L << span) != 0;
  }

  int longest() {
    return longest[ROOT];
  }

  /** The nodes that have been searched or brought up to date so far. */
  long visits() {
    return visits;
  }

  /** The first of the lowest {@code count} free neighbours, or {@link #NONE}. */
  int find(int count) {
    if (longest[ROOT] < count) {
      return NONE;
    }
    int node = ROOT;
    int start = 0;
    for (int half = leaves * Long.SIZE / 2; node < leaves; half /= 2) {
      visits++;
      int left = 2 * node;
      if (longest[left] >= count) {
        node = left;
      } else if (atEnd[left] + atStart[left + 1] >= count) {
        return start + half - atEnd[left];
      } else {
        node = left + 1;
        start += half;
      }
    }
    long starts = free[node - leaves];
    for (int length = 1; length < count; length++) {
      starts &= starts >>> 1;
    }
    return start + Long.numberOfTrailingZeros(starts);
  }

  void set(int from, int until, boolean areFree) {
    int first = from / Long.SIZE;
    int last = (until - 1) / Long.SIZE;
    for (int leaf = first; leaf <= last; leaf++) {
      long mask = (leaf == first ? -1L << from : -1L) & (leaf == last ? -1L >>> -until : -1L);
      free[leaf] = areFree ? free[leaf] | mask : free[leaf] & ~mask;
      summarizeLeaf(leaf);
    }
    int low = (leaves + first) / 2;
    int high = (leaves + last) / 2;
    for (int half = Long.SIZE; low >= ROOT; low /= 2, high /= 2, half *= 2) {
      for (int node = low; node <= high; node++) {
        summarize(node, half);
      }
    }
  }

  private void summarizeLeaf(int leaf) {
    visits++;
    int most = 0;
    for (long rest = free[leaf]; rest != 0; rest &= rest + Long.lowestOneBit(rest)) {
      long run = rest >>> Long.numberOfTrailingZeros(rest);
      most = Math.max(most, Long.numberOfTrailingZeros(~run));
    }
    atStart[leaves + leaf] = Long.numberOfTrailingZeros(~free[leaf]);
    atEnd[leaves + leaf] = Long.numberOfLeadingZeros(~free[leaf]);
    longest[leaves + leaf] = most;
  }

  /** Each child covers {@code half} spans. */
  private void summarize(int node, int half) {
    visits++;
    int left = 2 * node;
    int right = left + 1;
    atStart[node] = atStart[left] == half ? half + atStart[right] : atStart[left];
    atEnd[node] = atEnd[right] == half ? half + atEnd[left] : atEnd[right];
    longest[node] = Math.max(atEnd[left] + atStart[right], Math.max(longest[left], longest[right]));
  }
}
