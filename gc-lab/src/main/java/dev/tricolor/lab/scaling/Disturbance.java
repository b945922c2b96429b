package dev.tricolor.lab.scaling;

import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.scaling.TimedHeap.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The signs that something else had the machine while a point was measured.
 *
 * @param coreWait the part of its time that a thread waited for a core, in the median collection
 * @param spread how far the quartiles of the times lie apart, as a part of their median
 */
record Disturbance(double coreWait, double spread, int repeats) {
  private static final int FEWEST_REPEATS = 3;
  private static final double MOST_CORE_WAIT = 0.1;
  private static final double MOST_SPREAD = 0.25;

  /** A thread that is woken on an idle machine waits for a moment too. */
  private static final double WAKING_MS = 0.1;

  static Disturbance of(List<Sample> samples) {
    double[] waits = samples.stream().mapToDouble(Disturbance::coreWait).sorted().toArray();
    double[] times = samples.stream().mapToDouble(s -> s.marking().markMs()).sorted().toArray();
    int middle = times.length / 2;
    int quarter = times.length / 4;
    return new Disturbance(
        waits[middle],
        (times[times.length - 1 - quarter] - times[quarter]) / times[middle],
        times.length);
  }

  /** Why the point is doubtful, or nothing. Threads beyond the cores wait for each other anyway. */
  Optional<String> doubt(boolean fitsTheCores) {
    List<String> signs = new ArrayList<>();
    if (fitsTheCores && coreWait > MOST_CORE_WAIT) {
      signs.add(Quantities.format("it waited for a core %.0f%% of the time", 100 * coreWait));
    }
    if (repeats < FEWEST_REPEATS) {
      signs.add(
          "it has only " + Quantities.count(repeats, "repeat") + ", too few to show the noise");
    } else if (spread > MOST_SPREAD) {
      signs.add(Quantities.format("its typical repeats differ by %.0f%%", 100 * spread));
    }
    return signs.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", signs));
  }

  private static double coreWait(Sample sample) {
    double eachMs = sample.coreWaitMs() / sample.marking().markers().size();
    return eachMs < WAKING_MS ? 0 : Math.min(1, eachMs / sample.collectMs());
  }
}
