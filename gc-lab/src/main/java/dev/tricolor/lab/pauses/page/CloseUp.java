package dev.tricolor.lab.pauses.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The longest event of some kind, and those just before and after it, exactly as they happened. */
final class CloseUp {
  private final Slice[] recent;
  private final Slice[] kept;
  private final Slice longest = new Slice();
  private long seen;
  private long keptCount;
  private long keepAt = -1;

  record Drawing(Slice longest, List<Slice> around) {}

  CloseUp(int capacity) {
    recent = Slice.blanks(capacity);
    kept = Slice.blanks(capacity);
  }

  void add(Slice slice, boolean isOfTheKind) {
    recent[(int) (seen++ % recent.length)].set(slice);
    if (isOfTheKind && slice.busy > longest.busy) {
      longest.set(slice);
      keepAt = seen + recent.length / 2;
    } else if (seen == keepAt) {
      keep();
    }
  }

  @Nullable Drawing drawing() {
    if (seen < keepAt) {
      keep();
    }
    return longest.events == 0
        ? null
        : new Drawing(longest, List.of(kept).subList(0, (int) keptCount));
  }

  private void keep() {
    keptCount = Math.min(seen, recent.length);
    for (int i = 0; i < keptCount; i++) {
      kept[i].set(recent[(int) ((seen - keptCount + i) % recent.length)]);
    }
  }
}
