package dev.tricolor.concurrent;

/** An allocation found no room after a full collection. The heap is still usable. */
public final class HeapFullException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long requestedBytes;
  private final long liveBytes;
  private final long capacityBytes;

  public HeapFullException(long requestedBytes, long liveBytes, long capacityBytes) {
    super(
        "no room for "
            + requestedBytes
            + " bytes: "
            + liveBytes
            + " of "
            + capacityBytes
            + " are live");
    this.requestedBytes = requestedBytes;
    this.liveBytes = liveBytes;
    this.capacityBytes = capacityBytes;
  }

  public long requestedBytes() {
    return requestedBytes;
  }

  public long liveBytes() {
    return liveBytes;
  }

  public long capacityBytes() {
    return capacityBytes;
  }
}
