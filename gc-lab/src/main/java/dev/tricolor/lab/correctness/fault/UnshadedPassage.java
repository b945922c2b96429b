package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import java.util.Set;

/** A white reference reaches a scanned stack by a way that no barrier sees, and is not shaded. */
final class UnshadedPassage extends ForwardingAccess {
  private final Set<Passage> forgotten;

  UnshadedPassage(Access sound, Passage... forgotten) {
    super(sound);
    this.forgotten = Set.of(forgotten);
  }

  @Override
  public void passed(Passage passage, int reference) {
    if (!forgotten.contains(passage)) {
      super.passed(passage, reference);
    }
  }
}
