package dev.tricolor.concurrent.internal.collector.zgc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.internal.copy.CopySlots;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.space.Space;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SharedCopySlotsTest implements HeapListener {
  private final List<String> delays = new CopyOnWriteArrayList<>();
  private final Threads threads = new Threads(Scheduler.SYSTEM);
  private final Space space = new Space(1 << 20, false);
  private final SharedCopySlots slots =
      new SharedCopySlots(
          new CopySlots(space, Seams.NONE),
          new World(threads, new Events(threads, List.of(this)), 1));
  private final Thread second = new Thread(() -> slots.tryAllocate(1, 2));

  @Test
  void waitingForAnothersPageFaultIsADelay() throws InterruptedException {
    slots.begin(false);
    slots.tryAllocate(0, 2);
    second.join();
    space.free();

    assertThat(delays).containsExactly("0 page-fault", "1 relocation");
  }

  /** The first mutator reports its fault while it still has the lock. */
  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    delays.add(mutator + " " + cause);
    if (mutator == 0) {
      second.start();
      while (second.isAlive() && second.getState() != Thread.State.WAITING) {
        Thread.yield();
      }
    }
  }
}
