package dev.tricolor.concurrent.internal.collector.zgc;

/**
 * How fast the program may allocate next, as ZGC reckons it. Each tick gives the mean rate of the
 * last ten ticks, and the last ten of those give a mean, a trend and a deviation. So twenty ticks
 * forget a burst.
 */
final class AllocationRate {
  static final int WINDOW = 10;

  // The oldest first. Both start from zero.
  private final double[] samples = new double[WINDOW];
  private final double[] rates = new double[WINDOW];

  /** What was allocated in one tick, in bytes a nanosecond. */
  void add(double sample) {
    append(samples, sample);
    append(rates, mean(samples));
  }

  /** The rate to plan for. An unsteady one gets a wider margin, twice over. */
  double worst(double deviations) {
    double mean = mean(rates);
    double middle = (WINDOW - 1) / 2.0;
    double variance = 0;
    double covariance = 0;
    double spread = 0;
    for (int tick = 0; tick < WINDOW; tick++) {
      variance += (rates[tick] - mean) * (rates[tick] - mean) / WINDOW;
      covariance += (tick - middle) * (rates[tick] - mean);
      spread += (tick - middle) * (tick - middle);
    }
    double next = mean + Math.max(0, covariance / spread) * (WINDOW - middle);
    double deviation = Math.sqrt(variance);
    return mean == 0 ? 0 : (next + deviations * deviation) * (1 + deviation / mean);
  }

  private static void append(double[] window, double value) {
    System.arraycopy(window, 1, window, 0, WINDOW - 1);
    window[WINDOW - 1] = value;
  }

  private static double mean(double[] window) {
    double sum = 0;
    for (double value : window) {
      sum += value;
    }
    return sum / WINDOW;
  }
}
