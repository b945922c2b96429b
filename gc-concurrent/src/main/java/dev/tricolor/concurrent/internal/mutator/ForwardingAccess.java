package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.concurrent.internal.mutator.Access.Passage;

/** An access that leaves to another whatever a subclass does not override. */
public abstract class ForwardingAccess implements Access {
  private final Access inner;

  protected ForwardingAccess(Access inner) {
    this.inner = inner;
  }

  /** The same operations, without what this adds to them. */
  public final Access inner() {
    return inner;
  }

  @Override
  public int load(int holder, int field) {
    return inner.load(holder, field);
  }

  @Override
  public void store(int holder, int field, int value) {
    inner.store(holder, field, value);
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    inner.storeInRange(holder, field, value);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    return inner.exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    return inner.compareAndExchange(holder, field, expected, value);
  }

  @Override
  public void born(int object) {
    inner.born(object);
  }

  @Override
  public void passed(Passage passage, int reference) {
    inner.passed(passage, reference);
  }

  @Override
  public void retain(int object) {
    inner.retain(object);
  }

  @Override
  public void release(int object) {
    inner.release(object);
  }

  @Override
  public boolean guardsLoads() {
    return inner.guardsLoads();
  }

  @Override
  public boolean guardsBirths() {
    return inner.guardsBirths();
  }

  @Override
  public void flush() {
    inner.flush();
  }
}
