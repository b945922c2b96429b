package dev.tricolor.concurrent.internal.collector.zgc;

/**
 * When a cycle starts. There are no assists, so it must start in time to end before memory does,
 * even if allocation speeds up. It is given the time, and so can be simulated.
 */
final class Director {
  private static final double SPIKE_TOLERANCE = 2;

  /** Deviations above the mean that one sample in a thousand reaches. */
  private static final double ONE_IN_1000 = 3.3;

  private static final double LEAST_FREE = 0.05;
  private static final int WARM_UP_CYCLES = 3;
  private static final double WARM_UP_SHARE = 0.1;
  private static final long SAMPLE_NANOS = 10_000_000;

  private final Average bytesPerNano = new Average();
  private final Average cycleNanos = new Average();
  private long sampledAt;
  private long sampledBytes;
  private volatile int cycles;
  private volatile long runway;

  /** Forgets the past at about the rate of a window of ten samples. */
  private static final class Average {
    private static final double WEIGHT = 0.2;
    double mean;
    double variance;

    void add(double sample) {
      double error = sample - mean;
      variance = mean == 0 ? 0 : (1 - WEIGHT) * (variance + WEIGHT * error * error);
      mean += mean == 0 ? sample : WEIGHT * error;
    }

    double rareExcess() {
      return ONE_IN_1000 * Math.sqrt(variance);
    }
  }

  /** All the bytes that have been allocated by now. */
  synchronized void sample(long now, long allocatedBytes) {
    if (now - sampledAt >= SAMPLE_NANOS) {
      bytesPerNano.add((double) (allocatedBytes - sampledBytes) / (now - sampledAt));
      sampledAt = now;
      sampledBytes = allocatedBytes;
      predict();
    }
  }

  synchronized void cycleTook(long nanos) {
    cycleNanos.add((double) nanos);
    cycles = Math.min(WARM_UP_CYCLES, cycles + 1);
    predict();
  }

  /** The heap size at which a cycle should start. The first three come early, to be timed. */
  long trigger(long goal) {
    long inTime = goal - Math.max(runway, (long) (goal * LEAST_FREE));
    return cycles < WARM_UP_CYCLES
        ? Math.min(inTime, (long) (goal * WARM_UP_SHARE * (cycles + 1)))
        : inTime;
  }

  private void predict() {
    runway =
        (long)
            ((SPIKE_TOLERANCE * bytesPerNano.mean + bytesPerNano.rareExcess())
                * (cycleNanos.mean + cycleNanos.rareExcess()));
  }
}
