package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.pauses.measure.Latencies;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A worker that times each operation. On a schedule the time counts from when the operation was
 * due, so a stall shows in every operation that it made late, and not only in the one that met it.
 */
final class TimedWorker extends CountingWorker {
  /** Sleeping overshoots, which would count as latency, so the end of each wait is a spin. */
  private static final long SPIN_NANOS = 200_000;

  private static final long LONGEST_NAP_NANOS = 20_000_000;
  private static final long NONE = -1;

  private final LabHeap heap;
  private final Latencies.Recorder latencies;
  private final double period;
  private final double phase;
  private final Runnable awaitDue = this::awaitDue;
  private @Nullable Mutator mutator;
  private long firstDue = NONE;
  private long due;
  private long began = NONE;
  private long ended;

  /**
   * Times on the heap's clock.
   *
   * @param period the nanoseconds from one operation to the next, or 0 to run flat out
   * @param phase the share of a period by which the first is put off, so that workers take turns
   */
  TimedWorker(
      int index,
      long seed,
      WorkloadRound round,
      LabHeap heap,
      Latencies.Recorder latencies,
      double period,
      double phase) {
    super(index, seed, round);
    this.heap = heap;
    this.latencies = latencies;
    this.period = period;
    this.phase = phase;
  }

  @Override
  long run(Workload program, Mutator running) {
    mutator = running;
    long checksum = super.run(program, running);
    endOperation();
    return checksum;
  }

  @Override
  long overdue() {
    boolean cutShort = period > 0 && firstDue != NONE && isTimeUp();
    return cutShort ? Math.max(0, (long) ((ended - firstDue) / period) - operations()) : 0;
  }

  @Override
  public boolean next() {
    endOperation();
    due = period == 0 ? ended : nextOnSchedule();
    if (due > ended) {
      Objects.requireNonNull(mutator).blocking(awaitDue);
    }
    boolean goesOn = super.next();
    began = goesOn ? due : NONE;
    return goesOn;
  }

  private void endOperation() {
    ended = heap.now();
    if (began != NONE) {
      latencies.record(began, ended);
      began = NONE;
    }
  }

  private long nextOnSchedule() {
    if (firstDue == NONE) {
      firstDue = ended + (long) (phase * period);
    }
    return firstDue + (long) (operations() * period);
  }

  private void awaitDue() {
    for (long left = due - ended; left > 0 && !isTimeUp(); left = due - heap.now()) {
      if (left > SPIN_NANOS) {
        LockSupport.parkNanos(Math.min(left - SPIN_NANOS, LONGEST_NAP_NANOS));
      } else {
        Thread.onSpinWait();
      }
    }
  }
}
