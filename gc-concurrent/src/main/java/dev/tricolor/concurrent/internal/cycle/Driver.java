package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The thread that takes a concurrent cycle on from its first pause. The mutator that crosses the
 * trigger runs that pause itself, so no thread has to wake up before the barrier is on.
 *
 * <p>Between cycles it spares mutators two system calls. It takes the page faults of a growing heap
 * ahead of them, and it naps ever more briefly as the trigger comes near, so that nobody has to
 * wake it. When allocation stops, it sleeps and takes no more memory.
 */
public final class Driver {
  private static final long SHORTEST_NAP_NANOS = 50_000;
  private static final long LONGEST_NAP_NANOS = 10_000_000;

  /** A mutator wakes it from any nap that is longer. */
  private static final long WATCHFUL_NAP_NANOS = 200_000;

  private static final long LEAST_AHEAD_BYTES = 4 << 20;

  private final Threads threads;
  private final Ledger ledger;
  private final Space space;
  private final DoubleUnaryOperator nanosUntilCycle;
  private final Signal roused;
  private final AtomicBoolean handedOver = new AtomicBoolean();
  private final AtomicBoolean isGrowing = new AtomicBoolean();
  private final BooleanSupplier isNeeded = () -> handedOver.get() || isGrowing.get();
  private volatile @Nullable Thread napping;

  /** {@code nanosUntilCycle} is given the nanoseconds in which a byte is now allocated. */
  public Driver(Threads threads, Ledger ledger, Space space, DoubleUnaryOperator nanosUntilCycle) {
    this.threads = threads;
    this.ledger = ledger;
    this.space = space;
    this.nanosUntilCycle = nanosUntilCycle;
    this.roused = new Signal(threads);
  }

  /** The thread is the first marker's. */
  public void start(Runnable restOfCycle) {
    threads.startCollector(
        "marker-0",
        () -> {
          while (true) {
            awaitHandOver();
            restOfCycle.run();
          }
        });
  }

  /** The first pause has ended. */
  public void handOver() {
    handedOver.set(true);
    rouse();
  }

  /** A mutator has had to take a page fault itself. */
  public void expectGrowth() {
    if (keepsWatch() && !isGrowing.getAndSet(true)) {
      rouse();
    }
  }

  private void rouse() {
    roused.signal();
    LockSupport.unpark(napping);
  }

  private void awaitHandOver() {
    while (!handedOver.getAndSet(false)) {
      if (keepsWatch()) {
        watchAllocation();
      }
      isGrowing.set(false);
      roused.await(isNeeded);
    }
  }

  /** Any other scheduler decides the order of steps itself, and a timer would upset that. */
  private boolean keepsWatch() {
    return threads.scheduler().equals(Scheduler.SYSTEM);
  }

  /** Until a cycle starts, or nothing has been allocated for the longest nap. */
  private void watchAllocation() {
    long since = System.nanoTime();
    long bytesBefore = ledger.allocatedBytes();
    for (long nap = SHORTEST_NAP_NANOS; !handedOver.get(); ) {
      nap(nap);
      long now = System.nanoTime();
      long bytes = ledger.allocatedBytes() - bytesBefore;
      if (bytes > 0) {
        double nanosPerByte = (double) (now - since) / bytes;
        double nanosLeft =
            Math.min(commitAhead() * nanosPerByte, nanosUntilCycle.applyAsDouble(nanosPerByte));
        nap =
            Math.clamp(
                (long) (nanosLeft / 2), SHORTEST_NAP_NANOS, Math.min(4 * nap, LONGEST_NAP_NANOS));
        since = now;
        bytesBefore += bytes;
      } else if (now - since < LONGEST_NAP_NANOS) {
        nap = Math.min(2 * nap, LONGEST_NAP_NANOS);
      } else {
        return;
      }
    }
  }

  /** Returns how much can be allocated before more must be committed. */
  private long commitAhead() {
    while (!handedOver.get() && space.commitSome(wantedAhead())) {
      threads.checkRunning();
    }
    return Math.max(LEAST_AHEAD_BYTES, (long) space.pool().emptySpans() * Span.BYTES);
  }

  /** Enough to last through a cycle, and no more than will be kept after the next one. */
  private long wantedAhead() {
    long ahead = Math.max(LEAST_AHEAD_BYTES, ledger.heapBytes() / 2);
    return ledger.foundLittleGarbage()
        ? ahead
        : Math.min(ahead, ledger.goal() + ledger.slackBytes() - ledger.heapBytes());
  }

  private void nap(long nanos) {
    // This and the flag are both volatile, so either the mutator sees a sleeper or this sees the
    // flag.
    napping = nanos > WATCHFUL_NAP_NANOS ? Thread.currentThread() : null;
    if (!handedOver.get()) {
      LockSupport.parkNanos(nanos);
    }
    napping = null;
    threads.checkRunning();
  }
}
