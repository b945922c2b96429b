package dev.tricolor.lab.pauses.page;

import java.util.List;

/** The events just before and after one moment of interest, exactly as they happened. */
final class CloseUp {
  private final Slice[] recent;
  private final Slice[] kept;
  private long seen;
  private long keptCount;
  private long keepAt = -1;

  CloseUp(int capacity) {
    recent = Slice.blanks(capacity);
    kept = Slice.blanks(capacity);
  }

  void add(Slice slice) {
    recent[(int) (seen++ % recent.length)].set(slice);
    if (seen == keepAt) {
      keep();
    }
  }

  /** Moves the close-up to the event that was added last. */
  void centreHere() {
    keepAt = seen + recent.length / 2;
  }

  List<Slice> slices() {
    if (seen < keepAt) {
      keep();
    }
    return List.of(kept).subList(0, (int) keptCount);
  }

  private void keep() {
    keptCount = Math.min(seen, recent.length);
    for (int i = 0; i < keptCount; i++) {
      kept[i].set(recent[(int) ((seen - keptCount + i) % recent.length)]);
    }
  }
}
