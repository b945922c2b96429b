package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.copy.CopySlots;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Signal;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Where all mutators put their copies, or each would leave spans nearly empty. Its lock is no
 * monitor, since the holder may take a page fault, and a wait for that must show as a delay.
 */
final class SharedCopySlots {
  private final CopySlots slots;
  private final Events events;
  private final Signal unlocked;
  private final AtomicBoolean locked = new AtomicBoolean();
  private final BooleanSupplier tryLock = () -> !locked.get() && locked.compareAndSet(false, true);

  SharedCopySlots(CopySlots slots, World world) {
    this.slots = slots;
    this.events = world.events();
    this.unlocked = new Signal(world.threads());
  }

  void begin(boolean isLastResort) {
    unlocked.await(tryLock);
    slots.begin(isLastResort);
    unlock();
  }

  /** Room that is not zeroed, or null. */
  int tryAllocate(int mutator, int granules) {
    if (!tryLock.getAsBoolean()) {
      long start = events.beginDelay(mutator);
      unlocked.await(tryLock);
      events.delayed(mutator, DelayCause.RELOCATION, start);
    }
    try {
      int room = slots.tryAllocate(granules);
      slots.commit(mutator, events);
      return room;
    } finally {
      unlock();
    }
  }

  void giveBack() {
    unlocked.await(tryLock);
    slots.giveBack();
    unlock();
  }

  private void unlock() {
    locked.set(false);
    unlocked.signal();
  }
}
