package dev.tricolor.core.internal.object;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * A list of objects that does not keep them alive. Any thread may add to it. It grows a page at a
 * time, since a mutator would stand still, with no record of it, while a long array was copied.
 */
public final class ObjectList {
  private static final int PAGE = 1024;

  private int[][] pages = new int[1][];
  private int size;

  public synchronized void add(int object) {
    int page = size / PAGE;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    if (pages[page] == null) {
      pages[page] = new int[PAGE];
    }
    pages[page][size++ % PAGE] = object;
  }

  /** Adds two values that stay side by side. */
  public synchronized void addPair(int first, int second) {
    add(first);
    add(second);
  }

  // The next four are for a stopped world.

  public int size() {
    return size;
  }

  public int get(int index) {
    return pages[index / PAGE][index % PAGE];
  }

  public void set(int index, int object) {
    pages[index / PAGE][index % PAGE] = object;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public synchronized void forEach(IntConsumer visitor) {
    for (int i = 0; i < size; i++) {
      visitor.accept(get(i));
    }
  }

  public synchronized void clear() {
    size = 0;
  }

  /** Visits each object once, in order, and keeps those that pass. Only in a pause. */
  public synchronized void retain(IntPredicate keep) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int object = get(i);
      if (keep.test(object)) {
        set(kept++, object);
      }
    }
    size = kept;
  }

  /** The objects have moved. Only in a pause. */
  public synchronized void update(IntUnaryOperator address) {
    for (int i = 0; i < size; i++) {
      set(i, address.applyAsInt(get(i)));
    }
  }
}
