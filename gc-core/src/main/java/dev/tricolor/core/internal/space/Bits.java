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

  /** The first bit from {@code from} on that is set, or else {@code until}. */
  public final long next(long from, long until) {
    for (long index = from; index < until; index = (index | (Integer.SIZE - 1)) + 1) {
      int rest = words.getInt(offset(index)) >>> index;
      if (rest != 0) {
        return Math.min(until, index + Integer.numberOfTrailingZeros(rest));
      }
    }
    return until;
  }

  /** Both ends are multiples of 64, and no other thread touches the range. */
  public final void clear(long from, long until) {
    words.zero(offset(from), offset(until) - offset(from));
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
