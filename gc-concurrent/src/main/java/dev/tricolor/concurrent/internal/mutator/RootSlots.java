package dev.tricolor.concurrent.internal.mutator;

import java.util.function.IntUnaryOperator;

/** Visits the references that stopped mutators hold, and lets the visitor rewrite them. */
public class RootSlots {
  /** The visitor returns what the slot must hold from now on. */
  public void update(MutatorState mutator, IntUnaryOperator visitor) {
    mutator.scan(visitor);
    mutator.inbox().update(visitor);
  }
}
