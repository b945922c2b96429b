package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.copy.CopySlots;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.SignalLock;

/**
 * Where all mutators put their copies, or each would leave spans nearly empty. Its lock is no
 * monitor, since the holder may take a page fault, and a wait for that must show as a delay.
 */
final class SharedCopySlots {
  private final CopySlots slots;
  private final Events events;
  private final SignalLock lock;

  SharedCopySlots(CopySlots slots, World world) {
    this.slots = slots;
    this.events = world.events();
    this.lock = new SignalLock(world.threads());
  }

  void begin(boolean isLastResort) {
    lock.lock();
    slots.begin(isLastResort);
    lock.unlock();
  }

  /** Room that is not zeroed, or null. */
  int tryAllocate(int mutator, int granules) {
    if (!lock.tryLock()) {
      long start = events.beginDelay(mutator);
      lock.lock();
      events.delayed(mutator, DelayCause.RELOCATION, start);
    }
    try {
      int room = slots.tryAllocate(granules);
      slots.commit(mutator, events);
      return room;
    } finally {
      lock.unlock();
    }
  }

  void giveBack() {
    lock.lock();
    slots.giveBack();
    lock.unlock();
  }
}
