package dev.tricolor.core.internal.verify;

/** Where objects may be before and after a move, which only the collector knows. */
public interface Placement {
  /** Whether an object is there now. It is asked both before and after. */
  boolean holds(int reference, boolean afterMove);

  /** After the move: whether the reference leads into memory that objects have left. */
  boolean wasLeft(int reference);

  /** The move was sound: makes any use of that memory fail quickly. */
  void poisonWhatWasLeft();

  /** Whether the collection finds all garbage, and so clears every weak reference to any. */
  default boolean findsAllGarbage() {
    return true;
  }

  /** How many objects are marked, if the move must leave that as it is. */
  default long markedObjects() {
    return 0;
  }

  /** Before the move: whether the object must stay where it is. */
  default boolean isPinned(int object) {
    return false;
  }

  /** After the move: how many objects the collector keeps, given how many are reachable. */
  default long keptObjects(long reachable) {
    return reachable;
  }

  /** Likewise, in whole slots. */
  default long keptBytes(long reachable) {
    return reachable;
  }
}
