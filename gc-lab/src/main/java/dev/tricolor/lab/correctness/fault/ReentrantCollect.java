package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.refcount.TrialDeletion;

/**
 * Freeing the garbage starts a second collection over the same candidates, which frees them too.
 */
final class ReentrantCollect extends TrialDeletion {
  ReentrantCollect(TrialDeletion sound) {
    super(sound);
  }

  @Override
  protected void releaseGarbage() {
    super.releaseGarbage();
    super.releaseGarbage();
  }
}
