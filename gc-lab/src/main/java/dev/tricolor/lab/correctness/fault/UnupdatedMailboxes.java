package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import java.util.function.IntUnaryOperator;

/** A mailbox is a side buffer of references, which a compaction neither pins nor updates. */
final class UnupdatedMailboxes extends RootSlots {
  @Override
  public void update(MutatorState mutator, IntUnaryOperator visitor) {
    mutator.scan(visitor);
  }
}
