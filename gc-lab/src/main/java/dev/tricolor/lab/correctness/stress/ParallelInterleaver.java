package dev.tricolor.lab.correctness.stress;

import java.util.concurrent.locks.LockSupport;

/** Threads run in parallel. A delay is a sleep, which needs no core of its own to work. */
final class ParallelInterleaver implements Interleaver {
  private static final long STEP_NANOS = 12_000;

  @Override
  public void holdBack(int length) {
    LockSupport.parkNanos(length * STEP_NANOS);
  }
}
