package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import java.util.function.IntUnaryOperator;

/**
 * The barrier is run over a stack's top frames, and one rare path takes the deeper ones as they
 * are.
 */
final class RawStackRead extends RootSlots {
  private static final int TOP_SLOTS = 32;

  @Override
  public void update(MutatorState mutator, IntUnaryOperator visitor) {
    for (int slot = Math.max(0, mutator.depth() - TOP_SLOTS); slot < mutator.depth(); slot++) {
      mutator.set(slot, visitor.applyAsInt(mutator.get(slot)));
    }
    mutator.inbox().update(visitor);
  }
}
