package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.cycle.WeakReferences;
import dev.tricolor.concurrent.internal.mark.Compaction;
import dev.tricolor.core.internal.object.Kind;

/** Follows the weak objects that have moved, but not their targets. */
final class WeakNotMoved extends Compaction {
  WeakNotMoved(Compaction sound) {
    super(sound);
  }

  @Override
  protected void updateWeakReferences(WeakReferences weaks) {
    weaks.update(object -> objects.kind(address(object)) == Kind.WEAK ? address(object) : object);
  }
}
