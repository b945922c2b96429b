package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.memory.Memory;

/** A bitmap beside the arena, which any thread may change. */
public class Bits {
  protected final Memory words;

  public Bits(Memory words) {
    this.words = words;
  }

  protected Bits(Bits original) {
    this(original.words);
  }

  public final boolean get(long index) {
    return (words.getInt(offset(index)) & mask(index)) != 0;
  }

  /** True for the one thread that changes the bit. */
  public final boolean trySet(long index) {
    return !get(index) && tryFlip(index, 0);
  }

  public final boolean tryClear(long index) {
    return get(index) && tryFlip(index, mask(index));
  }

  /**
   * A compare-and-set that a neighbouring bit made fail says nothing of this one, so it is
   * repeated.
   */
  protected boolean tryFlip(long index, int expectedBit) {
    int word = words.getIntAcquire(offset(index));
    while ((word & mask(index)) == expectedBit) {
      int seen = words.compareAndExchangeInt(offset(index), word, word ^ mask(index));
      if (seen == word) {
        return true;
      }
      word = seen;
    }
    return false;
  }

  protected static long offset(long index) {
    return index / Integer.SIZE * Integer.BYTES;
  }

  protected static int mask(long index) {
    return 1 << index;
  }
}
