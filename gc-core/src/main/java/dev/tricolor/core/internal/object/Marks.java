package dev.tricolor.core.internal.object;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.memory.Memory;
import java.nio.ByteOrder;

/**
 * The colours, beside the objects: one byte for each granule.
 *
 * <p>A byte can be written without touching its neighbours, so marking needs no atomic operation.
 * Two threads may then both shade one object and both scan it, which costs only time. A barrier
 * that looks at colours needs them exact: each change is then atomic, and gray differs from black.
 */
public final class Marks {
  private static final byte WHITE = 0;
  private static final byte GRAY = 1;
  private static final byte BLACK = 3;
  private static final long MARKED_BITS = 0x0101_0101_0101_0101L;
  private static final int BYTE_ORDER = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : 3;

  private final Memory bytes;
  private final boolean exact;

  public Marks(Memory bytes, boolean exact) {
    this.bytes = bytes;
    this.exact = exact;
  }

  public boolean areExact() {
    return exact;
  }

  public boolean isMarked(int object) {
    return get(object) != WHITE;
  }

  public Color color(int object) {
    return switch (get(object)) {
      case WHITE -> Color.WHITE;
      case GRAY -> Color.GRAY;
      default -> Color.BLACK;
    };
  }

  /** Marks a white object. On true, the caller must see that it gets scanned. */
  public boolean tryShade(int object) {
    if (isMarked(object)) {
      return false;
    }
    if (exact) {
      return tryChange(object, WHITE, GRAY);
    }
    blacken(object);
    return true;
  }

  /** Turns a black object gray. On true, the caller must see that it gets scanned again. */
  public boolean tryRegray(int object) {
    // The plain read comes first, or the atomic operation would fence an unfenced barrier.
    return get(object) == BLACK && tryChange(object, BLACK, GRAY);
  }

  public void blacken(int object) {
    bytes.putByte(Integer.toUnsignedLong(object), BLACK);
  }

  // The next two are plain stores, for a caller that has no rival.

  public void makeGray(int object) {
    bytes.putByte(Integer.toUnsignedLong(object), GRAY);
  }

  public void whiten(int object) {
    bytes.putByte(Integer.toUnsignedLong(object), WHITE);
  }

  /** The marked objects in a range of granules. Both ends are multiples of eight. */
  public int count(int start, int granules) {
    long offset = Integer.toUnsignedLong(start);
    int marked = 0;
    for (int i = 0; i < granules; i += Long.BYTES) {
      marked += Long.bitCount(bytes.getLong(offset + i) & MARKED_BITS);
    }
    return marked;
  }

  public void clear(int start, int granules) {
    bytes.zero(Integer.toUnsignedLong(start), granules);
  }

  private byte get(int object) {
    return bytes.getByte(Integer.toUnsignedLong(object));
  }

  /** A compare-and-set on one byte, through the word around it. */
  private boolean tryChange(int object, byte from, byte to) {
    long offset = Integer.toUnsignedLong(object & -Integer.BYTES);
    int shift = ((object & (Integer.BYTES - 1)) ^ BYTE_ORDER) * Byte.SIZE;
    int word = bytes.getIntAcquire(offset);
    while ((byte) (word >>> shift) == from) {
      int seen = bytes.compareAndExchangeInt(offset, word, word ^ ((from ^ to) << shift));
      if (seen == word) {
        return true;
      }
      word = seen;
    }
    return false;
  }
}
