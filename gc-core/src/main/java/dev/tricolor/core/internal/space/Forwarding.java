package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;

/**
 * What a moved object leaves in its header. A copier claims the header, copies the object, and then
 * publishes the copy's address there, so that each object is copied once.
 */
public class Forwarding {
  // Both read as negative numbers of fields, so a mutator with a stale reference is stopped.
  protected static final long CLAIMED = Integer.toUnsignedLong(-2);
  protected static final long MOVED = Integer.toUnsignedLong(-1);

  protected final Memory memory;

  public Forwarding(Memory memory) {
    this.memory = memory;
  }

  protected Forwarding(Forwarding original) {
    this(original.memory);
  }

  public final Memory memory() {
    return memory;
  }

  /** Acquire, or a copier that finds an address here could use the copy before it is written. */
  public final long headerAcquire(int object) {
    return memory.getLongAcquire(Layout.bytes(object));
  }

  /** Only one of the copiers that saw this header succeeds. */
  public boolean tryClaim(int object, long header) {
    return memory.compareAndExchangeLong(Layout.bytes(object), header, CLAIMED) == header;
  }

  /**
   * One word, so that nobody sees "moved" without the address. Pairs with {@link #headerAcquire}.
   */
  public void publishRelease(int object, int copy) {
    memory.putLongRelease(Layout.bytes(object), movedTo(copy));
  }

  public static long movedTo(int copy) {
    return (long) copy << Integer.SIZE | MOVED;
  }

  public static boolean isClaimed(long header) {
    return header == CLAIMED;
  }

  public static boolean hasMoved(long header) {
    return (int) header == (int) MOVED;
  }

  public static int copyOf(long header) {
    return (int) (header >>> Integer.SIZE);
  }
}
