package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.core.internal.object.Layout;

/** Null needs no shading, but the reference that it overwrites does. */
final class NullStore extends ForwardingAccess {
  private final Access unguarded;

  NullStore(Access sound, Site site) {
    super(sound);
    unguarded = site.unguarded();
  }

  @Override
  public void store(int holder, int field, int value) {
    if (value == Layout.NULL) {
      unguarded.store(holder, field, value);
    } else {
      super.store(holder, field, value);
    }
  }
}
