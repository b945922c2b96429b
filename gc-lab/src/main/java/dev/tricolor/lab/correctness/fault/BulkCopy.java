package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;

/** A range is moved as raw memory, so the references that it overwrites vanish unseen. */
final class BulkCopy extends ForwardingAccess {
  private final Access unguarded;

  BulkCopy(Access sound, Site site) {
    super(sound);
    unguarded = site.unguarded();
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    unguarded.store(holder, field, value);
  }
}
