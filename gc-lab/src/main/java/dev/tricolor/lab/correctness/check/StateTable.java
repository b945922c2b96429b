package dev.tricolor.lab.correctness.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Packed states, numbered in the order in which they were found, each with its parent's number.
 *
 * <p>That order makes it the queue of a breadth-first search as well as its visited set. Whole
 * states are compared, never hashes alone, so a collision cannot hide one.
 */
final class StateTable {
  static final int NO_PARENT = -1;

  private static final int CHUNK = 1 << 14;
  private static final int EMPTY = 0;

  private final int words;
  private final List<long[]> states = new ArrayList<>();
  private final List<int[]> parents = new ArrayList<>();

  /** Open addressing. An entry is a state's number plus one. */
  private int[] index = new int[CHUNK];

  private int size;

  StateTable(int words) {
    this.words = words;
  }

  int size() {
    return size;
  }

  /** Adds a state unless it is known. */
  void add(long[] state, int parent) {
    int entry = find(state);
    if (index[entry] != EMPTY) {
      return;
    }
    if (size % CHUNK == 0) {
      states.add(new long[CHUNK * words]);
      parents.add(new int[CHUNK]);
    }
    System.arraycopy(state, 0, states.getLast(), size % CHUNK * words, words);
    parents.getLast()[size % CHUNK] = parent;
    index[entry] = ++size;
    if (size > index.length / 4 * 3 && index.length < 1 << 30) {
      growIndex();
    }
  }

  /** Several threads may ask at once, while none adds. */
  boolean contains(long[] state) {
    return index[find(state)] != EMPTY;
  }

  long[] state(int number) {
    int start = number % CHUNK * words;
    return Arrays.copyOfRange(states.get(number / CHUNK), start, start + words);
  }

  int parent(int number) {
    return parents.get(number / CHUNK)[number % CHUNK];
  }

  /** The entry that holds the state, or the empty one where it belongs. */
  private int find(long[] state) {
    int mask = index.length - 1;
    int entry = hash(state) & mask;
    while (index[entry] != EMPTY && !holds(index[entry] - 1, state)) {
      entry = (entry + 1) & mask;
    }
    return entry;
  }

  private boolean holds(int number, long[] state) {
    int start = number % CHUNK * words;
    return Arrays.equals(states.get(number / CHUNK), start, start + words, state, 0, words);
  }

  private void growIndex() {
    index = new int[2 * index.length];
    for (int number = 0; number < size; number++) {
      index[find(state(number))] = number + 1;
    }
  }

  private static int hash(long[] state) {
    long hash = 0;
    for (long word : state) {
      // Multiplying carries low bits upwards, and the shift brings high ones down.
      hash = (hash ^ word) * 0x9E3779B97F4A7C15L;
      hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }
}
