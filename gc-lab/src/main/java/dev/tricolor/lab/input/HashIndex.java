package dev.tricolor.lab.input;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Finds keys that are numbered from 0 and stored elsewhere. It holds only their numbers, where a
 * library's map holds the keys too, and holds them twice while it grows.
 */
final class HashIndex {
  private final IntUnaryOperator hashOfKey;

  /** Open addressing. Each slot holds a key's number plus one, or 0. */
  private int[] slots = new int[16];

  private int size;

  HashIndex(IntUnaryOperator hashOfKey) {
    this.hashOfKey = hashOfKey;
  }

  /** The number of the key with this hash that passes the test, or -1. */
  int find(int hash, IntPredicate isKey) {
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0 && !isKey.test(slots[slot] - 1)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slots[slot] - 1;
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
    int slot = hashOfKey.applyAsInt(number) & (slots.length - 1);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = number + 1;
  }
}
