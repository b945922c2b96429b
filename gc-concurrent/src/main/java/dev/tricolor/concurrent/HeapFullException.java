package dev.tricolor.concurrent;

import dev.tricolor.core.internal.space.Span;

/** An allocation found no room after a full collection. The heap is still usable. */
public final class HeapFullException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long requestedBytes;
  private final long liveBytes;
  private final long capacityBytes;
  private final long reserveBytes;
  private final long freeBytes;
  private final long largestFreeBytes;

  public HeapFullException(long requestedBytes, long liveBytes, long capacityBytes) {
    this(requestedBytes, liveBytes, capacityBytes, 0, 0, 0);
  }

  public HeapFullException(
      long requestedBytes,
      long liveBytes,
      long capacityBytes,
      long reserveBytes,
      long freeBytes,
      long largestFreeBytes) {
    this.requestedBytes = requestedBytes;
    this.liveBytes = liveBytes;
    this.capacityBytes = capacityBytes;
    this.reserveBytes = reserveBytes;
    this.freeBytes = freeBytes;
    this.largestFreeBytes = largestFreeBytes;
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

  /** The part of the capacity that a copying collector keeps empty. */
  public long reserveBytes() {
    return reserveBytes;
  }

  /** What lies in spans that hold no object. */
  public long freeBytes() {
    return freeBytes;
  }

  /** The longest run of those spans, which a large object must fit into. */
  public long largestFreeBytes() {
    return largestFreeBytes;
  }

  /** Whether the request would have fitted, had the live objects been packed together. */
  public boolean isFragmented() {
    return reserveBytes == 0
        ? liveBytes + requestedBytes + Span.BYTES <= capacityBytes - capacityBytes / 64
        : requestedBytes > largestFreeBytes
            && liveBytes + requestedBytes + reserveBytes <= capacityBytes;
  }

  @Override
  public String getMessage() {
    return "no room for "
        + requestedBytes
        + " bytes: "
        + liveBytes
        + " of "
        + capacityBytes
        + " are live"
        + (reserveBytes > 0 ? ", and " + reserveBytes + " are kept empty to copy into" : "")
        + (isFragmented()
            ? "; the rest is fragmented, and the largest free run has " + largestFreeBytes
            : "");
  }
}
