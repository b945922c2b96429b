package dev.tricolor.lab.workload.input;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Finds keys that are numbered from 0 and stored elsewhere. It holds only their numbers, where a
 * library's map holds the keys too, and holds them twice while it grows.
 */
final class HashIndex {
  private final IntUnaryOperator hashOfKey;

  /**
   * Open addressing. A slot holds 0, or a key's number plus one under the high bits of its hash.
   * Those spare a look at most other keys, each of which would miss the cache.
   */
  private int[] slots = new int[16];

  private int size;

  HashIndex(IntUnaryOperator hashOfKey) {
    this.hashOfKey = hashOfKey;
  }

  /** The number of the key with this hash that passes the test, or -1. */
  int find(int hash, IntPredicate isKey) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      int number = (slots[slot] & mask) - 1;
      if (((slots[slot] ^ hash) & ~mask) == 0 && isKey.test(number)) {
        return number;
      }
    }
    return -1;
  }

  /** Indexes the key that was stored last, and returns its number. */
  int addNext() {
    if (size == slots.length / 4 * 3) {
      slots = new int[Math.multiplyExact(2, slots.length)];
      for (int number = 0; number < size; number++) {
        insert(number);
      }
    }
    insert(size);
    return size++;
  }

  private void insert(int number) {
    int mask = slots.length - 1;
    int hash = hashOfKey.applyAsInt(number);
    int slot = hash & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = (hash & ~mask) | (number + 1);
  }
}
