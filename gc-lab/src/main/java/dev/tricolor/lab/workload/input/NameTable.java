package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.workload.graph.IntColumn;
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
  private final HashIndex index = new HashIndex(this::hashOf);

  @Override
  public int size() {
    return ends.size();
  }

  @Override
  public String get(int number) {
    Objects.checkIndex(number, size());
    return text.substring(number == 0 ? 0 : ends.get(number - 1), ends.get(number));
  }

  int hashOf(int number) {
    return hashes.get(number);
  }

  /** The name's number, or -1. */
  int find(String name) {
    return index.find(KeyedHash.of(name), number -> get(number).equals(name));
  }

  /** The name's number, which is new if the name is. */
  int number(String name) {
    int known = find(name);
    if (known >= 0) {
      return known;
    }
    ends.add(text.append(name).length());
    hashes.add(KeyedHash.of(name));
    return index.addNext();
  }
}
