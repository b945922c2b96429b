package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.refcount.CountedFields;

/** Releases the old target while the field still leads to it, where another mutator can find it. */
final class ReleaseBeforeStore extends CountedFields {
  ReleaseBeforeStore(CountedFields sound) {
    super(sound);
  }

  @Override
  public void put(int holder, int field, int value) {
    releases.release(objects.readAcquire(holder, field));
    objects.writeRelease(holder, field, value);
  }
}
