package dev.tricolor.concurrent.internal.copy;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Probes;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.SlotAllocator;
import dev.tricolor.core.internal.space.Space;

/** Slots in the spans for one thread's copies. Unlike a {@link CopyTarget}, it may have no room. */
public final class CopySlots {
  private static final int COPIES_PER_REFUSAL = 4;

  private final SlotAllocator slots;
  private final boolean isProvoked;
  private boolean refuses;
  private int asked;

  /** A heap is seldom that full, so a stress test can have some copies refused anyway. */
  public CopySlots(Space space, Probes probes) {
    this.slots = new SlotAllocator(space);
    this.isProvoked = probes.provokes("no-room-to-copy");
  }

  /** Before a cycle's first copy. */
  public void begin(boolean isLastResort) {
    slots.catchUp();
    refuses = isProvoked && !isLastResort;
  }

  /** Room that is not zeroed, or null. */
  public int tryAllocate(int granules) {
    return refuses && ++asked % COPIES_PER_REFUSAL == 0
        ? Layout.NULL
        : slots.tryAllocateUnzeroed(granules);
  }

  /** For a mutator: takes the page fault of the last span now, if it has one, as a delay. */
  public void commit(int mutator, Events events) {
    if (slots.hasUncommitted()) {
      long start = events.beginDelay(mutator);
      slots.commit();
      events.delayed(mutator, DelayCause.PAGE_FAULT, start);
    }
  }

  /** After the last copy: others may allocate in what is left of its spans. */
  public void giveBack() {
    slots.giveBack();
  }
}
