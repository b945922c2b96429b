package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;

/** A new object lands on a stack, which may have had its only scan already. */
final class AllocateWhite extends ForwardingAccess {
  AllocateWhite(Access sound) {
    super(sound);
  }

  @Override
  public void born(int object) {}
}
