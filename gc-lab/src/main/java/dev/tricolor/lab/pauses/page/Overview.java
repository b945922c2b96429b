package dev.tricolor.lab.pauses.page;

import java.util.Arrays;
import java.util.List;

/**
 * A whole run in a fixed number of slices. It is exact until they run out. From then on, like
 * slices that start in the same grain of time are merged, and the grain doubles as it has to.
 */
final class Overview {
  private final Slice[] slices;
  private final int activities;

  // For each track and activity, where its latest slice is, or -1.
  private final int[] latest;
  private int size;
  private long grain = 1;

  /** There must be room for a slice of every activity on every track, twice over. */
  Overview(int capacity, int tracks, int activities) {
    this.slices = Slice.blanks(capacity);
    this.activities = activities;
    this.latest = new int[tracks * activities];
    Arrays.fill(latest, -1);
  }

  void add(Slice slice) {
    if (size == slices.length) {
      do {
        coarsen();
      } while (size > slices.length / 2);
    }
    place(slice);
  }

  List<Slice> slices() {
    return List.of(slices).subList(0, size);
  }

  private void place(Slice slice) {
    int row = slice.track * activities + slice.activity;
    if (latest[row] >= 0 && slices[latest[row]].start / grain == slice.start / grain) {
      slices[latest[row]].absorb(slice);
    } else {
      latest[row] = size;
      slices[size++].set(slice);
    }
  }

  private void coarsen() {
    // No two events are much less than a microsecond apart.
    grain = Math.max(1 << 12, 2 * grain);
    int before = size;
    size = 0;
    Arrays.fill(latest, -1);
    for (int i = 0; i < before; i++) {
      place(slices[i]);
    }
  }
}
