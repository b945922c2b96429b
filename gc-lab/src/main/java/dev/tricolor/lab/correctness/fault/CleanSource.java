package dev.tricolor.lab.correctness.fault;

import static java.lang.Integer.toUnsignedLong;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.concurrent.internal.mutator.RememberingAccess;
import dev.tricolor.core.barrier.GenerationalContext;
import java.util.HashSet;
import java.util.Set;

/**
 * An old source that is not remembered holds nothing young, so a range copy from it skips the
 * barrier. But another mutator may have stored into it since this one looked. To make that window
 * wide, one look lasts until this mutator's next safepoint, or its own next store into the source.
 */
final class CleanSource extends ForwardingAccess {
  private final GenerationalContext heap;
  private final Access unguarded;
  private final Set<Integer> trusted = new HashSet<>();
  private int source;

  CleanSource(RememberingAccess sound) {
    super(sound);
    heap = sound;
    unguarded = sound.inner();
  }

  @Override
  public boolean guardsLoads() {
    return true;
  }

  @Override
  public int load(int holder, int field) {
    source = holder;
    if (!heap.isYoung(toUnsignedLong(holder)) && !heap.isRemembered(toUnsignedLong(holder))) {
      trusted.add(holder);
    }
    return super.load(holder, field);
  }

  @Override
  public void storeInRange(int holder, int field, int value) {
    (trusted.contains(source) ? unguarded : inner()).storeInRange(holder, field, value);
    trusted.remove(holder);
  }

  @Override
  public void store(int holder, int field, int value) {
    trusted.remove(holder);
    super.store(holder, field, value);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    trusted.remove(holder);
    return super.exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    trusted.remove(holder);
    return super.compareAndExchange(holder, field, expected, value);
  }

  @Override
  public void flush() {
    trusted.clear();
    super.flush();
  }
}
