package dev.tricolor.lab.workload.input;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.IntColumn;

/**
 * Tells whether an object of a trace is reachable at this very line, by searching backwards from it
 * for a root. Most searches end at once. A trace can make each one long, so they share a budget
 * that grows with the trace, and those that run out of it are counted.
 */
final class Liveness {
  private static final long STEPS_AT_START = 20_000_000;
  private static final long STEPS_PER_QUESTION = 100;

  /** The root count of an object that has been neither rooted nor stored, and so is alive. */
  private static final int NEW = -1;

  private final IntColumn rootCounts = new IntColumn();
  private final LongIntHashMap fields = new LongIntHashMap();

  // Every store of an object, newest first, as a chain. Some have been overwritten since.
  private final IntColumn lastStore = new IntColumn();
  private final IntColumn previousStore = new IntColumn();
  private final IntColumn storeHolder = new IntColumn();
  private final IntColumn storeField = new IntColumn();

  private final IntColumn seenInSearch = new IntColumn();
  private final IntArrayList queue = new IntArrayList();
  private int search;
  private long budget = STEPS_AT_START;
  private long unanswered;

  void allocate() {
    rootCounts.add(NEW);
    lastStore.add(-1);
    seenInSearch.add(0);
  }

  void addToRootCount(int object, int change) {
    if (object != Graph.NULL) {
      rootCounts.set(object, Math.max(0, rootCounts.get(object)) + change);
    }
  }

  void store(int holder, int field, int value) {
    fields.put(key(holder, field), value);
    if (value != Graph.NULL) {
      addToRootCount(value, 0);
      previousStore.add(lastStore.get(value));
      lastStore.set(value, storeHolder.size());
      storeHolder.add(holder);
      storeField.add(field);
    }
  }

  boolean isProvenDead(int object) {
    budget += STEPS_PER_QUESTION;
    search++;
    queue.elementsCount = 0;
    if (visitFindsRoot(object)) {
      return false;
    }
    for (int next = 0; next < queue.size(); next++) {
      int held = queue.get(next);
      for (int store = lastStore.get(held); store >= 0; store = previousStore.get(store)) {
        if (--budget < 0) {
          unanswered++;
          return false;
        }
        int holder = storeHolder.get(store);
        if (fields.get(key(holder, storeField.get(store))) == held && visitFindsRoot(holder)) {
          return false;
        }
      }
    }
    return true;
  }

  long unanswered() {
    return unanswered;
  }

  private boolean visitFindsRoot(int object) {
    if (seenInSearch.get(object) != search) {
      seenInSearch.set(object, search);
      queue.add(object);
    }
    return rootCounts.get(object) != 0;
  }

  private static long key(int high, int low) {
    return (long) high << Integer.SIZE | low;
  }
}
