package dev.tricolor.concurrent.internal.work;

/** What one marker has done so far. Its thread writes them, so read them between cycles. */
public final class TracerCounters extends Padded {
  /** An object that two markers shade at once is scanned, and counted, by both. */
  public long scannedObjects;

  /** The entries that a marker took in batches, and those of them that were parts of objects. */
  public long batched;

  public long parts;
  public long stealsTried;
  public long stealsWon;
  public long overflows;
  public int dequeHighWater;
  public long busyNanos;

  /** When it last ran out of work, on the heap's clock. */
  public long lastBusy;

  public void reset() {
    scannedObjects = 0;
    batched = 0;
    parts = 0;
    stealsTried = 0;
    stealsWon = 0;
    overflows = 0;
    dequeHighWater = 0;
    busyNanos = 0;
    lastBusy = 0;
  }
}
