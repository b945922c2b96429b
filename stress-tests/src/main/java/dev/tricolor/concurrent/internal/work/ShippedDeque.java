package dev.tricolor.concurrent.internal.work;

import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.stress.deque.RacedDeque;
import java.util.List;

/** A {@link GrayDeque} as its owner and a thief use it. It is here to reach their supplies. */
public final class ShippedDeque implements RacedDeque {
  private static final Stealing HALF = new Stealing(Stealing.Victim.RANDOM, Stealing.Amount.HALF);
  private static final Threads THREADS = new Threads(Scheduler.SYSTEM);

  private final SharedWork shared = new SharedWork(new Signal(THREADS), 2, 2);
  private final GrayDeque deque;
  private final WorkSupply owner;
  private final WorkSupply thief;

  public ShippedDeque(int firstCapacity, int maxCapacity) {
    deque = new GrayDeque(firstCapacity, maxCapacity);
    List<GrayDeque> deques = List.of(deque, new GrayDeque(1));
    owner = new WorkSupply(deque, deques, shared, new Thief(HALF, 0, 2));
    thief = new WorkSupply(deques.get(1), deques, shared, new Thief(HALF, 1, 2));
  }

  @Override
  public void push(long... entries) {
    owner.put(entries, entries.length);
  }

  @Override
  public int pop(long[] into) {
    return owner.takeOwn(into, 0, into.length);
  }

  @Override
  public long steal() {
    return deque.steal();
  }

  @Override
  public int stealHalf(long[] into) {
    return thief.takeOthers(into, into.length);
  }

  @Override
  public int recover(long[] into) {
    return shared.take(into, into.length);
  }
}
