package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.concurrent.internal.work.SharedWork;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;

/** The objects that one thread has shaded and not yet handed to the markers. */
public final class GrayBuffer {
  private final Marks marks;
  private final SharedWork shared;
  private long[] entries;
  private int count;

  public GrayBuffer(Marks marks, SharedWork shared) {
    this.marks = marks;
    this.shared = shared;
    this.entries = shared.newBuffer();
  }

  /** Turns a white object gray, and says whether it was white. Null is ignored. */
  public boolean shade(int object) {
    if (object == Layout.NULL || !marks.tryShade(object)) {
      return false;
    }
    add(object);
    return true;
  }

  /** Queues a marked object to be scanned. */
  public void add(int object) {
    entries[count++] = GrayEntry.of(object);
    if (count == entries.length - 1) {
      flush();
    }
  }

  public void flush() {
    if (count > 0) {
      entries = shared.publish(entries, count);
      count = 0;
    }
  }
}
