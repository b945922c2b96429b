package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.core.internal.memory.Memory;

/** Gives a bad field a good reference, so that each field takes the slow path once in a phase. */
public class Healing {
  protected final Memory memory;
  private final Scheduler scheduler;

  public Healing(Memory memory, Scheduler scheduler) {
    this.memory = memory;
    this.scheduler = scheduler;
  }

  protected Healing(Healing original) {
    this(original.memory, original.scheduler);
  }

  public final void heal(long fieldOffset, int bad, int good) {
    reachWindow();
    replace(fieldOffset, bad, good);
  }

  final void reachWindow() {
    scheduler.reach(Point.AFTER_READ);
  }

  /** Whatever another thread has put there since is good too, and a mutator's store must stay. */
  protected void replace(long fieldOffset, int bad, int good) {
    memory.compareAndExchangeInt(fieldOffset, bad, good);
  }
}
