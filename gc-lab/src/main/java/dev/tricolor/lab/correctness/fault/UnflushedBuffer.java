package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;

/** Only a full buffer reaches the markers. What waits in another is marked, but never scanned. */
final class UnflushedBuffer extends ForwardingAccess {
  UnflushedBuffer(Access sound) {
    super(sound);
  }

  @Override
  public void flush() {}
}
