package dev.tricolor.concurrent.internal.mutator;

/**
 * How one mutator touches references outside its stack. It has one access for when marking is off
 * and one for when it is on, and changes between them only at a safepoint.
 */
public interface Access {
  int load(int holder, int field);

  /** For a collector that keeps a weak reference's target where field 0 would be. */
  default int loadWeak(int weak) {
    return load(weak, 0);
  }

  void store(int holder, int field, int value);

  /** One element of a range that is being copied or cleared. */
  default void storeInRange(int holder, int field, int value) {
    store(holder, field, value);
  }

  int exchange(int holder, int field, int value);

  int compareAndExchange(int holder, int field, int expected, int value);

  /** An object has its header, and no reference to it exists yet. */
  default void born(int object) {}

  /** A reference reaches a stack or a mailbox by a way that no barrier sees. */
  default void passed(Passage passage, int reference) {}

  /** Under a collector that counts: the stack has gained a reference that it already had. */
  default void retain(int object) {}

  /** Likewise: it has lost one. */
  default void release(int object) {}

  /**
   * If false, the mutator reads fields itself. Asked again after every safepoint, as are the next.
   */
  default boolean guardsLoads() {
    return true;
  }

  /** If false, the mutator writes fields itself. */
  default boolean guardsStores() {
    return true;
  }

  /** A store into a holder with a higher reference than this needs no guard. */
  default long highestGuardedHolder() {
    return Long.MAX_VALUE;
  }

  /** If false, {@link #born} need not be called. */
  default boolean guardsBirths() {
    return true;
  }

  /** The mutator is about to block. */
  default void flush() {}

  /** The ways around the barrier. */
  enum Passage {
    SENT,
    RECEIVED,
    SPAWNED,
    READ_WEAKLY
  }
}
