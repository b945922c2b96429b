package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;

/** An access that is right, but for what a subclass overrides. */
abstract class FaultyAccess implements Access {
  private final Access sound;

  FaultyAccess(Access sound) {
    this.sound = sound;
  }

  @Override
  public int load(int holder, int field) {
    return sound.load(holder, field);
  }

  @Override
  public void store(int holder, int field, int value) {
    sound.store(holder, field, value);
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    sound.storeInRange(holder, field, value);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    return sound.exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    return sound.compareAndExchange(holder, field, expected, value);
  }

  @Override
  public void born(int object) {
    sound.born(object);
  }

  @Override
  public void passed(Passage passage, int reference) {
    sound.passed(passage, reference);
  }

  @Override
  public void flush() {
    sound.flush();
  }
}
