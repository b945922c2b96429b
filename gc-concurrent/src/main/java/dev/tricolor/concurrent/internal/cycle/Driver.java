package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * The thread that takes a concurrent cycle on from its first pause. The mutator that crosses the
 * trigger runs that pause itself, so no thread has to wake up before the barrier is on.
 */
public final class Driver {
  private final Threads threads;
  private final Signal handOver;
  private final AtomicBoolean handedOver = new AtomicBoolean();
  private final BooleanSupplier takeOver = () -> handedOver.get() && handedOver.getAndSet(false);

  public Driver(Threads threads) {
    this.threads = threads;
    this.handOver = new Signal(threads);
  }

  /** The thread is the first marker's. */
  public void start(Runnable restOfCycle) {
    threads.startCollector(
        "marker-0",
        () -> {
          while (true) {
            handOver.await(takeOver);
            restOfCycle.run();
          }
        });
  }

  /** The first pause has ended. */
  public void handOver() {
    handedOver.set(true);
    handOver.signal();
  }
}
