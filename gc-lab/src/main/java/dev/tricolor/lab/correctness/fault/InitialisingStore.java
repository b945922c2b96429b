package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.core.internal.object.Layout;

/** A new object's field has no old value to lose. But the object is black, and the value white. */
final class InitialisingStore extends ForwardingAccess {
  private final Access unguarded;
  private int untouched;

  InitialisingStore(Access sound, Site site) {
    super(sound);
    unguarded = site.unguarded();
  }

  @Override
  public void born(int object) {
    super.born(object);
    untouched = object;
  }

  @Override
  public void store(int holder, int field, int value) {
    if (holder == untouched) {
      untouched = Layout.NULL;
      unguarded.store(holder, field, value);
    } else {
      super.store(holder, field, value);
    }
  }
}
