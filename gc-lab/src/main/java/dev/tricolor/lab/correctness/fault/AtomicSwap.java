package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;

/** An atomic operation is compiled to its bare instruction, though it is a store too. */
final class AtomicSwap extends ForwardingAccess {
  private final Access unguarded;

  AtomicSwap(Access sound, Site site) {
    super(sound);
    unguarded = site.unguarded();
  }

  @Override
  public int exchange(int holder, int field, int value) {
    return unguarded.exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    return unguarded.compareAndExchange(holder, field, expected, value);
  }
}
