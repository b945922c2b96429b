package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.concurrent.Mailbox;
import java.util.function.IntUnaryOperator;

/** A mailbox's references, which are roots while they wait. */
public final class Inbox implements Mailbox {
  private final int[] ring = new int[CAPACITY];
  private final World world;
  private int oldest;
  private volatile int size;
  private volatile boolean open = true;
  private boolean refuses;

  Inbox(World world) {
    this.world = world;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  public boolean belongsTo(World other) {
    return world.equals(other);
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public synchronized boolean offer(int reference) {
    int count = size;
    if (refuses || count == CAPACITY) {
      return false;
    }
    ring[(oldest + count) % CAPACITY] = reference;
    size = count + 1;
    return true;
  }

  /** Only the owner takes, so a mailbox that it saw was not empty still is not. */
  public synchronized int take() {
    int reference = ring[oldest];
    int count = size;
    oldest = (oldest + 1) % CAPACITY;
    size = count - 1;
    return reference;
  }

  /** Visits the waiting references, the oldest first, and keeps what the visitor returns. */
  public synchronized void update(IntUnaryOperator visitor) {
    for (int i = 0; i < size; i++) {
      int at = (oldest + i) % CAPACITY;
      ring[at] = visitor.applyAsInt(ring[at]);
    }
  }

  /** Its mutator is about to exit. */
  public synchronized void refuseMore() {
    refuses = true;
  }

  /** What waits stays, since a pause that began before the exit may still be looking at it. */
  synchronized void close() {
    refuses = true;
    open = false;
  }
}
