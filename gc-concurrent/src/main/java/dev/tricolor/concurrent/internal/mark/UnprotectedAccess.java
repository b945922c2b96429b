package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.PlainAccess;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.util.SplittableRandom;

/** Gives a share of new objects no barrier, like those that Ruby's C extensions make. */
public final class UnprotectedAccess implements Access {
  private final Access guarded;
  private final Access plain;
  private final ObjectSpace objects;
  private final ObjectList unprotected;
  private final double share;
  private final SplittableRandom random;

  public UnprotectedAccess(
      Access guarded, ObjectSpace objects, ObjectList unprotected, double share, long seed) {
    this.guarded = guarded;
    this.plain = new PlainAccess(objects);
    this.objects = objects;
    this.unprotected = unprotected;
    this.share = share;
    this.random = new SplittableRandom(seed);
  }

  @Override
  public int load(int holder, int field) {
    return to(holder).load(holder, field);
  }

  @Override
  public void store(int holder, int field, int value) {
    to(holder).store(holder, field, value);
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    to(holder).storeInRange(holder, field, value);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    return to(holder).exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    return to(holder).compareAndExchange(holder, field, expected, value);
  }

  @Override
  public void born(int object) {
    if (random.nextDouble() < share && objects.kind(object) == Kind.ORDINARY) {
      objects.initialize(
          object, Kind.UNPROTECTED, objects.fields(object), objects.payloadBytes(object));
      unprotected.add(object);
    }
    guarded.born(object);
  }

  @Override
  public void passed(Passage passage, int reference) {
    guarded.passed(passage, reference);
  }

  @Override
  public boolean guardsLoads() {
    return guarded.guardsLoads();
  }

  @Override
  public void flush() {
    guarded.flush();
  }

  private Access to(int holder) {
    return objects.kind(holder) == Kind.UNPROTECTED ? plain : guarded;
  }
}
