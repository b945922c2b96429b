package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;
import static dev.tricolor.lab.correctness.model.StateLayout.STORE_CELLS;

import dev.tricolor.core.barrier.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The heap, the marking and every mutator at one moment. A new state has no object born yet. */
public final class State {
  /** Numbers the colours, for cells and for the answers that a barrier gets. */
  static final List<Color> COLORS = List.of(Color.values());

  private static final int WHITE_CELL = COLORS.indexOf(Color.WHITE) + 1;

  final StateLayout layout;
  final int[] cells;

  public State(StateLayout layout) {
    this(layout, new int[layout.cells()]);
  }

  private State(StateLayout layout, int[] cells) {
    this.layout = layout;
    this.cells = cells;
  }

  public State copy() {
    return new State(layout, cells.clone());
  }

  public boolean isSameAs(State other) {
    return Arrays.equals(cells, other.cells);
  }

  /** How many cycles came before this one. */
  int cycle() {
    return cells[cells.length - 1] / 2;
  }

  /** Whether this cycle's marking is over. */
  public boolean hasEnded() {
    return cells[cells.length - 1] % 2 == 1;
  }

  /** Ends marking, or begins the next cycle's. */
  void advancePhase() {
    cells[cells.length - 1]++;
  }

  /** Makes an object as it was before its birth. */
  void free(int object) {
    Arrays.fill(cells, layout.objectStart(object), layout.objectStart(object + 1), 0);
  }

  /** Null for an object that is not allocated yet. */
  public @Nullable Color color(int object) {
    int cell = cells[layout.objectStart(object) + StateLayout.COLOR];
    return cell == 0 ? null : COLORS.get(cell - 1);
  }

  public void setColor(int object, Color color) {
    cells[layout.objectStart(object) + StateLayout.COLOR] = color.ordinal() + 1;
  }

  boolean isWhite(int reference) {
    return reference != NULL
        && cells[layout.objectStart(reference) + StateLayout.COLOR] == WHITE_CELL;
  }

  boolean hasWhiteObject() {
    for (int object = GLOBALS; object < layout.references(); object++) {
      if (isWhite(object)) {
        return true;
      }
    }
    return false;
  }

  /** What is in memory, which a store buffer may be about to replace. */
  int field(int object, int field) {
    return cells[layout.objectStart(object) + StateLayout.FIELDS + field];
  }

  public void setField(int object, int field, int value) {
    cells[layout.objectStart(object) + StateLayout.FIELDS + field] = value;
  }

  /** How many of the object's fields the marker that is scanning it has yet to read. */
  int unread(int object) {
    return cells[layout.objectStart(object) + StateLayout.UNREAD];
  }

  void setUnread(int object, int fields) {
    cells[layout.objectStart(object) + StateLayout.UNREAD] = fields;
  }

  /** The white object that a marker has found in this one, and has yet to shade. */
  int found(int object) {
    return cells[layout.objectStart(object) + StateLayout.FOUND];
  }

  void setFound(int object, int reference) {
    cells[layout.objectStart(object) + StateLayout.FOUND] = reference;
  }

  boolean isBeingScanned(int object) {
    return unread(object) > 0 || found(object) != NULL;
  }

  int slot(int mutator, int slot) {
    return cells[layout.mutatorStart(mutator) + StateLayout.SLOTS + slot];
  }

  public void setSlot(int mutator, int slot, int value) {
    cells[layout.mutatorStart(mutator) + StateLayout.SLOTS + slot] = value;
  }

  boolean isStackScanned(int mutator) {
    return cells[layout.mutatorStart(mutator) + StateLayout.SCANNED] != 0;
  }

  void setStackScanned(int mutator, boolean scanned) {
    cells[layout.mutatorStart(mutator) + StateLayout.SCANNED] = scanned ? 1 : 0;
  }

  /** The first of a mutator's slots that holds the value, or -1. */
  int slotOf(int mutator, int value) {
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (slot(mutator, slot) == value) {
        return slot;
      }
    }
    return -1;
  }

  /** How far the mutator has come in its operation: a point of the {@link BarrierProgram}. */
  int point(int mutator) {
    return cells[layout.mutatorStart(mutator) + StateLayout.POINT];
  }

  void setPoint(int mutator, int point) {
    cells[layout.mutatorStart(mutator) + StateLayout.POINT] = point;
  }

  /** The stores that only this mutator sees so far, oldest first. */
  List<FieldAccess> buffer(int mutator) {
    if (buffered(mutator) == 0) {
      return List.of();
    }
    List<FieldAccess> stores = new ArrayList<>();
    int cell = layout.bufferStart(mutator);
    for (int left = buffered(mutator); left > 0; left--, cell += STORE_CELLS) {
      stores.add(new FieldAccess(cells[cell], cells[cell + 1], cells[cell + 2]));
    }
    return stores;
  }

  int buffered(int mutator) {
    int stores = 0;
    while (stores < layout.bufferSize()
        && cells[layout.bufferStart(mutator) + stores * STORE_CELLS] != NULL) {
      stores++;
    }
    return stores;
  }

  /** A field as one mutator sees it: its own buffered stores come before memory. */
  int read(int mutator, int holder, int field) {
    int value = field(holder, field);
    for (FieldAccess store : buffer(mutator)) {
      if (store.holder() == holder && store.field() == field) {
        value = store.value();
      }
    }
    return value;
  }

  void write(int mutator, FieldAccess store) {
    if (layout.bufferSize() == 0) {
      setField(store.holder(), store.field(), store.value());
      return;
    }
    if (buffered(mutator) == layout.bufferSize()) {
      drainOldest(mutator);
    }
    int cell = layout.bufferStart(mutator) + buffered(mutator) * STORE_CELLS;
    cells[cell] = store.holder();
    cells[cell + 1] = store.field();
    cells[cell + 2] = store.value();
  }

  void drainOldest(int mutator) {
    int start = layout.bufferStart(mutator);
    int last = layout.mutatorStart(mutator + 1) - STORE_CELLS;
    setField(cells[start], cells[start + 1], cells[start + 2]);
    System.arraycopy(cells, start + STORE_CELLS, cells, start, last - start);
    Arrays.fill(cells, last, last + STORE_CELLS, 0);
  }

  void drain(int mutator) {
    while (buffered(mutator) > 0) {
      drainOldest(mutator);
    }
  }

  /** The globals, and the objects that they or a stack lead to. */
  public BitSet reachable() {
    var reached = new BitSet();
    visit(GLOBALS, reached);
    for (int mutator = 0; mutator < layout.mutators(); mutator++) {
      for (int slot = 0; slot < layout.slots(); slot++) {
        visit(slot(mutator, slot), reached);
      }
    }
    return reached;
  }

  /** The white objects that a root or a marked object leads to. Once marking ends they are lost. */
  public int[] lost() {
    BitSet reached = reachable();
    for (int object = GLOBALS; object < layout.references(); object++) {
      if (color(object) == Color.BLACK) {
        visit(object, reached);
      }
    }
    return reached.stream().filter(this::isWhite).toArray();
  }

  private void visit(int object, BitSet reached) {
    if (object != NULL && !reached.get(object)) {
      reached.set(object);
      for (int field = 0; field < layout.fields(object); field++) {
        visit(field(object, field), reached);
      }
    }
  }
}
