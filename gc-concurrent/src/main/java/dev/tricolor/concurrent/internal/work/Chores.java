package dev.tricolor.concurrent.internal.work;

import dev.tricolor.concurrent.internal.thread.Signal;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Numbered tasks that a team's threads share out, such as one for each span. */
public final class Chores {
  private final Signal changed;
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final BooleanSupplier areDone = () -> unfinished.get() == 0;
  // Both are read only after a claim, and cannot change until that task is finished.
  private Chore chore = (worker, number) -> {};
  private int count;

  /** One task. No two threads have the same {@code worker}. */
  public interface Chore {
    void run(int worker, int number);
  }

  Chores(Signal changed) {
    this.changed = changed;
  }

  /**
   * As the first worker: returns when all are done. They are begun in the order of their numbers.
   */
  public void share(int tasks, Chore each) {
    chore = each;
    count = tasks;
    unfinished.set(tasks);
    unclaimed.set(tasks);
    if (tasks > 1) {
      changed.signal();
    }
    help(0);
    changed.await(areDone);
  }

  boolean hasUnclaimed() {
    return unclaimed.get() > 0;
  }

  void help(int worker) {
    for (int left; (left = unclaimed.getAndUpdate(tasks -> Math.max(0, tasks - 1))) > 0; ) {
      chore.run(worker, count - left);
      if (unfinished.decrementAndGet() == 0 && worker != 0) {
        changed.signal();
      }
    }
  }
}
