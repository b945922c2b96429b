package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.HeapStoppedException;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.harness.SafepointWatch;
import dev.tricolor.lab.pauses.measure.EventQueue;
import dev.tricolor.lab.pauses.measure.Latencies;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.pauses.measure.Recording;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The calling thread's part in a run: it starts each stage, and records events while it waits. */
final class Supervisor {
  private static final long GLANCE_MILLIS = 20;

  /** How long an interrupted workload gets to finish its operation. */
  private static final long GRACE_MILLIS = 1000;

  private final SafepointWatch watch;
  private final LabHeap heap;
  private final EventQueue events;
  private final BooleanSupplier interrupted;
  private Recording recording = new Recording(List.of(), new Latencies(0), 0, null);
  private long recorderNanos;
  private boolean isOverdue;

  Supervisor(
      LabHeap heap, EventQueue events, BooleanSupplier interrupted, Consumer<String> warnings) {
    this.watch = new SafepointWatch(heap, warnings);
    this.heap = heap;
    this.events = events;
    this.interrupted = interrupted;
  }

  /** From {@code origin} on, events go to these observers. */
  Recording record(List<Observer> observers, WorkloadRound round, long origin) {
    recording = new Recording(observers, round.latencies(), origin, events.lastCycle());
    recorderNanos = 0;
    return recording;
  }

  /** How long this thread has worked for the current recording. */
  long recorderNanos() {
    return recorderNanos;
  }

  /** Runs a task as the only mutator. */
  void alone(Consumer<Mutator> task) {
    var done = new CountDownLatch(1);
    Runnable body =
        () -> {
          try (Mutator mutator = heap.attach()) {
            task.accept(mutator);
          }
          done.countDown();
        };
    whileGoing(
        () -> {
          heap.startThread("set-up", body);
          await(done, Double.POSITIVE_INFINITY, this::isGoing);
        });
  }

  /** Runs a round to its end, calling time after {@code millis}. */
  void work(WorkloadRound round, double millis) {
    whileGoing(
        () -> {
          CountDownLatch finished = round.start();
          await(finished, millis, this::isGoing);
          round.callTime();
          isOverdue = true;
          await(finished, Double.POSITIVE_INFINITY, this::isGoing);
          await(finished, GRACE_MILLIS, () -> true);
        });
    isOverdue = false;
    round.callTime();
  }

  boolean isGoing() {
    return heap.failure().isEmpty() && !interrupted.getAsBoolean();
  }

  void drain() {
    long start = System.nanoTime();
    events.drainTo(recording);
    recording.tick(heap.now());
    recorderNanos += System.nanoTime() - start;
  }

  private void whileGoing(Runnable stage) {
    try {
      if (isGoing()) {
        stage.run();
      }
    } catch (HeapStoppedException stopped) {
      // It stopped between our look and a thread's start. The heap keeps the cause for the result.
    }
  }

  private void await(CountDownLatch done, double millis, BooleanSupplier keepWaiting) {
    long start = System.nanoTime();
    try {
      for (double left = millis;
          left > 0 && keepWaiting.getAsBoolean();
          left = millis - (System.nanoTime() - start) / 1e6) {
        long before = System.nanoTime();
        if (done.await((long) (Math.min(left, GLANCE_MILLIS) * 1e6), TimeUnit.NANOSECONDS)) {
          return;
        }
        drain();
        watch.glance(System.nanoTime() - before, isOverdue);
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while the workload ran", interrupt);
    }
  }
}
