package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.core.internal.object.ObjectSpace;

/** Access while marking is off: no barrier at all. */
public final class PlainAccess implements Access {
  private final ObjectSpace objects;

  public PlainAccess(ObjectSpace objects) {
    this.objects = objects;
  }

  @Override
  public int load(int holder, int field) {
    return objects.readAcquire(holder, field);
  }

  @Override
  public void store(int holder, int field, int value) {
    objects.writeRelease(holder, field, value);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    return objects.exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    return objects.compareAndExchange(holder, field, expected, value);
  }

  @Override
  public boolean guardsLoads() {
    return false;
  }

  @Override
  public boolean guardsStores() {
    return false;
  }

  @Override
  public boolean guardsBirths() {
    return false;
  }
}
