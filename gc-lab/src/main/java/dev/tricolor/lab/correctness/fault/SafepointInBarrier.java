package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.concurrent.internal.mutator.MutatorState;

/** The mutator has seen that marking is off. Marking starts, and it stores with no barrier. */
final class SafepointInBarrier extends ForwardingAccess {
  private final MutatorState owner;

  SafepointInBarrier(Access barrierOff, Site site) {
    super(barrierOff);
    owner = site.owner();
  }

  @Override
  public void store(int holder, int field, int value) {
    owner.poll();
    super.store(holder, field, value);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    owner.poll();
    return super.exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    owner.poll();
    return super.compareAndExchange(holder, field, expected, value);
  }
}
