package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.PlainAccess;
import dev.tricolor.core.internal.space.Space;

/** Where one of a mutator's two accesses belongs: the one for while it is marking, or the other. */
public record Site(boolean marking, MutatorState owner, Space space) {
  /** The same operations with no barrier. */
  Access unguarded() {
    return new PlainAccess(space.objects());
  }
}
