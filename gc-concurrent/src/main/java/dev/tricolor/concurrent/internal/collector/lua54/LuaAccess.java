package dev.tricolor.concurrent.internal.collector.lua54;

import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.concurrent.internal.mutator.PlainAccess;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.internal.object.ObjectSpace;

/** Runs Lua's barrier at every store. No collection can fall in between, so the order is free. */
final class LuaAccess extends ForwardingAccess {
  private final LuaAges ages;
  private final TraceTally tally;
  private long hits;

  LuaAccess(ObjectSpace objects, LuaAges ages, TraceTally tally) {
    super(new PlainAccess(objects));
    this.ages = ages;
    this.tally = tally;
  }

  @Override
  public void store(int holder, int field, int value) {
    super.store(holder, field, value);
    barrier(holder, value);
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    store(holder, field, value);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    barrier(holder, value);
    return super.exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    barrier(holder, value);
    return super.compareAndExchange(holder, field, expected, value);
  }

  @Override
  public void flush() {
    tally.barrierHits.addAndGet(hits);
    hits = 0;
  }

  private void barrier(int holder, int value) {
    hits++;
    ages.barrier(holder, value);
  }
}
