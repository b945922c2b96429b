package dev.tricolor.concurrent;

import org.jspecify.annotations.Nullable;

/** The heap was closed, or has failed. The cause, if there is one, is {@link Heap#failure}. */
public final class HeapStoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public HeapStoppedException(@Nullable Throwable cause) {
    super(cause == null ? "the heap is closed" : "the heap has stopped: " + cause, cause);
  }
}
