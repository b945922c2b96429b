package dev.tricolor.stress;

import dev.tricolor.core.internal.memory.Memory;
import java.util.concurrent.atomic.AtomicInteger;

/** Off-heap memory for states. jcstress never tears one down, so they take turns in one ring. */
public final class Scratch {
  private static final int PIECE_BYTES = 4 * Memory.CACHE_LINE_BYTES;

  // Far more than the states that are alive at once, so no piece is reused while it has an owner.
  private static final int PIECES = 1 << 15;
  private static final Memory RING = Memory.allocate((long) PIECES * PIECE_BYTES);
  private static final AtomicInteger TAKEN = new AtomicInteger();

  private Scratch() {}

  /** 512 zeroed bytes that share no cache line with others. */
  public static Memory take() {
    long index = TAKEN.getAndIncrement() & (PIECES - 1);
    Memory piece = RING.slice(index * PIECE_BYTES, PIECE_BYTES);
    piece.fill(0, PIECE_BYTES, 0);
    return piece;
  }
}
