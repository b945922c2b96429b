package dev.tricolor.core.internal.object;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** A list of objects that does not keep them alive. Any thread may add to it. */
public final class ObjectList {
  private int[] objects = new int[16];
  private int size;

  public synchronized void add(int object) {
    if (size == objects.length) {
      objects = Arrays.copyOf(objects, 2 * size);
    }
    objects[size++] = object;
  }

  public synchronized void forEach(IntConsumer visitor) {
    for (int i = 0; i < size; i++) {
      visitor.accept(objects[i]);
    }
  }

  public synchronized void clear() {
    size = 0;
  }

  /** Visits each object once, in order, and keeps those that pass. */
  public synchronized void retain(IntPredicate keep) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (keep.test(objects[i])) {
        objects[kept++] = objects[i];
      }
    }
    size = kept;
  }
}
