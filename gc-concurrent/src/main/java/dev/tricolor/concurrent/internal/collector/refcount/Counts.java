package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.core.internal.memory.Memory;

/**
 * A word beside each object: its count, whether a weak reference leads to it, and its generation.
 * The count is zero wherever no object starts, so a thread may try to raise it at any address.
 */
public class Counts {
  /** The generation of an object with no fields, which can be part of no cycle. */
  static final int UNTRACKED = 3;

  private static final int GENERATION = 0b011;
  private static final int WEAKLY_HELD = 0b100;
  protected static final int ONE = 0b1000;

  /** Every mutator may go one past it for a moment. */
  private static final int MOST = Integer.divideUnsigned(-1, ONE) - Heap.MAX_MUTATORS;

  protected final Memory words;

  /** Four zeroed bytes for each granule. */
  public Counts(Memory words) {
    this.words = words;
  }

  public final int of(int object) {
    return count(words.getIntAcquire(offset(object)));
  }

  /**
   * Release, or a thread that guesses at the address could free an object before it has a header.
   */
  public final void born(int object, boolean hasFields) {
    words.putIntRelease(offset(object), ONE | (hasFields ? 0 : UNTRACKED));
  }

  /** For a thread that has a count already. Returns the count before, as does the next. */
  public final int increment(int object) {
    int before = count(words.getAndAddInt(offset(object), ONE));
    if (before >= MOST) {
      decrement(object);
      throw tooMany();
    }
    return before;
  }

  public final int decrement(int object) {
    return count(words.getAndAddInt(offset(object), -ONE));
  }

  /**
   * For a thread that has none. Once a count is zero, its object is being freed, and stays dead.
   */
  public boolean tryIncrement(int object) {
    for (int word = words.getIntAcquire(offset(object)), seen; count(word) != 0; word = seen) {
      if (count(word) >= MOST) {
        throw tooMany();
      }
      seen = words.compareAndExchangeInt(offset(object), word, word + ONE);
      if (seen == word) {
        return true;
      }
    }
    return false;
  }

  final boolean isWeaklyHeld(int object) {
    return (words.getInt(offset(object)) & WEAKLY_HELD) != 0;
  }

  final void setWeaklyHeld(int object) {
    for (int word = words.getIntAcquire(offset(object)); (word & WEAKLY_HELD) == 0; ) {
      word = words.compareAndExchangeInt(offset(object), word, word | WEAKLY_HELD);
    }
  }

  // The next two are for a stopped world.

  final int generation(int object) {
    return words.getInt(offset(object)) & GENERATION;
  }

  final void setGeneration(int object, int generation) {
    words.putInt(offset(object), (words.getInt(offset(object)) & ~GENERATION) | generation);
  }

  /** In a table of four bytes for each granule. */
  protected static long offset(int object) {
    return Integer.toUnsignedLong(object) * Integer.BYTES;
  }

  private static int count(int word) {
    return Integer.divideUnsigned(word, ONE);
  }

  private static ArithmeticException tooMany() {
    return new ArithmeticException(
        "refcount can count at most " + MOST + " references to one object");
  }
}
