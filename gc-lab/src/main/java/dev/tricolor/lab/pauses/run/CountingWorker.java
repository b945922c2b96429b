package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import java.util.SplittableRandom;

/** A worker that counts its operations and reads no clock. */
class CountingWorker implements Workload.Worker {
  private final int index;
  private final SplittableRandom random;
  private final WorkloadRound round;
  private long operations;

  CountingWorker(int index, long seed, WorkloadRound round) {
    this.index = index;
    this.random = new SplittableRandom(seed);
    this.round = round;
  }

  long run(Workload program, Mutator mutator) {
    return program.run(mutator, this);
  }

  final long operations() {
    return operations;
  }

  /** The operations that were due, but had not started when the time was up. */
  long overdue() {
    return 0;
  }

  final boolean isTimeUp() {
    return round.isTimeUp();
  }

  @Override
  public final int index() {
    return index;
  }

  @Override
  public final SplittableRandom random() {
    return random;
  }

  @Override
  public boolean next() {
    if (isTimeUp()) {
      return false;
    }
    operations++;
    return true;
  }
}
