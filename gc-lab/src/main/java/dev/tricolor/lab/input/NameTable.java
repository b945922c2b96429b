package dev.tricolor.lab.input;

import com.carrotsearch.hppc.BitMixer;
import dev.tricolor.lab.graph.IntColumn;
import java.util.AbstractList;
import java.util.Objects;

/**
 * Numbers names in the order in which they first appear. They are kept end to end in one text,
 * since a map of strings costs some 100 bytes a name and an edge list may have many millions.
 */
final class NameTable extends AbstractList<String> {
  private final StringBuilder text = new StringBuilder();
  private final IntColumn ends = new IntColumn();
  private final IntColumn hashes = new IntColumn();

  /** Open addressing. Each slot holds a name's number plus one, or 0. */
  private int[] slots = new int[16];

  @Override
  public int size() {
    return ends.size();
  }

  @Override
  public String get(int number) {
    Objects.checkIndex(number, size());
    return text.substring(number == 0 ? 0 : ends.get(number - 1), ends.get(number));
  }

  /** The name's number, or -1. */
  int find(String name) {
    return slots[slotOf(name)] - 1;
  }

  /** The name's number, which is new if the name is. */
  int number(String name) {
    int slot = slotOf(name);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    ends.add(text.append(name).length());
    hashes.add(BitMixer.mix(name));
    slots[slot] = size();
    if (size() > slots.length / 4 * 3) {
      grow();
    }
    return size() - 1;
  }

  private int slotOf(String name) {
    int hash = BitMixer.mix(name);
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0
        && !(hashes.get(slots[slot] - 1) == hash && get(slots[slot] - 1).equals(name))) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int number = 0; number < size(); number++) {
      int slot = hashes.get(number) & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = number + 1;
    }
  }
}
