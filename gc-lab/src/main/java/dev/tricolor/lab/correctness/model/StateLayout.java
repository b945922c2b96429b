package dev.tricolor.lab.correctness.model;

import static java.util.Collections.nCopies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The size of a model, and where each part of a {@link State} lies in its array of cells.
 *
 * <p>A reference is a small number: {@link #NULL}, {@link #GLOBALS}, then the objects. The array
 * has one block for the globals, one for each object, and one for each mutator. Its last cell is
 * the phase.
 */
public final class StateLayout {
  public static final int NULL = 0;
  public static final int GLOBALS = 1;
  public static final int FIRST_OBJECT = 2;

  // Offsets in an object's block.
  static final int COLOR = 0;
  static final int UNREAD = 1;
  static final int FOUND = 2;
  static final int FIELDS = 3;

  // Offsets in a mutator's block. Its store buffer follows its slots.
  static final int SCANNED = 0;
  static final int POINT = 1;
  static final int SLOTS = 2;

  /** The cells of a buffered store: holder, field and value. */
  static final int STORE_CELLS = 3;

  /** What a cell holds. */
  enum Content {
    FLAG,
    COLOR,
    FIELD_NUMBER,
    REFERENCE,
    POINT,
    PHASE
  }

  private final int[] objectStarts;
  private final int mutators;
  private final int slots;
  private final int bufferSize;
  private final Content[] contents;

  /**
   * Lays out a model.
   *
   * @param fields how many fields the globals have, and then each object
   * @param bufferSize how many stores a mutator can hold back; 0 is sequential consistency
   */
  public StateLayout(List<Integer> fields, int mutators, int slots, int bufferSize) {
    this.mutators = mutators;
    this.slots = slots;
    this.bufferSize = bufferSize;
    List<Content> cells = new ArrayList<>();
    objectStarts = new int[GLOBALS + fields.size() + 1];
    for (int i = 0; i < fields.size(); i++) {
      cells.addAll(List.of(Content.COLOR, Content.FIELD_NUMBER, Content.REFERENCE));
      cells.addAll(nCopies(fields.get(i), Content.REFERENCE));
      objectStarts[GLOBALS + i + 1] = cells.size();
    }
    for (int mutator = 0; mutator < mutators; mutator++) {
      cells.addAll(List.of(Content.FLAG, Content.POINT));
      cells.addAll(nCopies(slots, Content.REFERENCE));
      for (int store = 0; store < bufferSize; store++) {
        cells.addAll(List.of(Content.REFERENCE, Content.FIELD_NUMBER, Content.REFERENCE));
      }
    }
    cells.add(Content.PHASE);
    contents = cells.toArray(Content[]::new);
  }

  /** One more than the highest reference. */
  public int references() {
    return objectStarts.length - 1;
  }

  /** What a field or a slot can hold: null or an object, but never the globals. */
  int[] values() {
    return IntStream.range(NULL, references()).filter(value -> value != GLOBALS).toArray();
  }

  public int fields(int object) {
    return objectStarts[object + 1] - objectStarts[object] - FIELDS;
  }

  public int mutators() {
    return mutators;
  }

  public int slots() {
    return slots;
  }

  int bufferSize() {
    return bufferSize;
  }

  int cells() {
    return contents.length;
  }

  Content content(int cell) {
    return contents[cell];
  }

  int objectStart(int object) {
    return objectStarts[object];
  }

  int mutatorStart(int mutator) {
    return objectStarts[references()] + mutator * (SLOTS + slots + bufferSize * STORE_CELLS);
  }

  int bufferStart(int mutator) {
    return mutatorStart(mutator) + SLOTS + slots;
  }
}
