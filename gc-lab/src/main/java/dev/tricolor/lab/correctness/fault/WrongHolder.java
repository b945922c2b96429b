package dev.tricolor.lab.correctness.fault;

import static java.lang.Integer.toUnsignedLong;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.concurrent.internal.mutator.RememberingAccess;
import dev.tricolor.core.barrier.GenerationalContext;
import dev.tricolor.core.internal.object.Layout;

/**
 * Takes an object that was just loaded for a part of its owner, and remembers the owner instead.
 */
final class WrongHolder extends ForwardingAccess {
  private final GenerationalContext heap;
  private final Access unguarded;
  private int owner;
  private int part;

  WrongHolder(RememberingAccess sound) {
    super(sound);
    heap = sound;
    unguarded = sound.inner();
  }

  @Override
  public boolean guardsLoads() {
    return true;
  }

  @Override
  public int load(int holder, int field) {
    owner = holder;
    part = super.load(holder, field);
    return part;
  }

  @Override
  public void store(int holder, int field, int value) {
    if (holder == part && heap.isYoung(toUnsignedLong(value))) {
      unguarded.store(holder, field, value);
      heap.rememberObject(toUnsignedLong(owner));
    } else {
      super.store(holder, field, value);
    }
  }

  /** The owner may not outlive the safepoint. */
  @Override
  public void flush() {
    part = Layout.NULL;
    super.flush();
  }
}
