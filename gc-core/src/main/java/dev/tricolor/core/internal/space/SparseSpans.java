package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;

/** Spans that might be worth emptying, each with its number of live objects. */
public final class SparseSpans {
  private final SpanPool pool;
  // The live granules above the span's index, so that sorting puts the emptiest first.
  private long[] entries = new long[64];
  private int size;

  public SparseSpans(Space space) {
    this.pool = space.pool();
  }

  public void add(Span span, int liveObjects) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    entries[size++] = (((long) liveObjects * span.slotGranules) << Integer.SIZE) | span.index;
  }

  public void sortEmptiestFirst() {
    Arrays.sort(entries, 0, size);
  }

  /** Keeps the entries whose numbers pass. It asks once about each, in order. */
  public void retain(IntPredicate keep) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (keep.test(i)) {
        entries[kept++] = entries[i];
      }
    }
    size = kept;
  }

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  public Span span(int entry) {
    return Objects.requireNonNull(pool.inUse((int) entries[entry]));
  }

  public int liveObjects(int entry) {
    return (int) (entries[entry] >>> Integer.SIZE) / span(entry).slotGranules;
  }

  public long liveBytes(int entry) {
    return Layout.bytes((int) (entries[entry] >>> Integer.SIZE));
  }
}
