package dev.tricolor.benchmarks.recording;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.pauses.run.Run;
import dev.tricolor.lab.pauses.run.RunConfig;
import dev.tricolor.lab.pauses.run.Timing;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * What recording every delay costs in throughput. A machine drifts by far more than that between
 * fresh JVMs, so here thousands of short runs with and without it take turns in one.
 */
public final class RecordingCost {
  private static final int WARM_UP_PAIRS = 50;
  private static final int PAIRS = 1500;
  private static final Duration RUN = Duration.ofMillis(60);

  /** Student's t for a 95% interval, with as many samples as these. */
  private static final double T = 1.96;

  private RecordingCost() {}

  /** The arguments name the collectors. */
  public static void main(String[] arguments) {
    for (String name : arguments) {
      Collector collector = Names.choose("collector", name, List.of(Collector.values()));
      var logs = new SummaryStatistics();
      for (int pair = -WARM_UP_PAIRS; pair < PAIRS; pair++) {
        double log = logRatio(collector, pair % 2 == 0);
        if (pair >= 0) {
          logs.addValue(log);
        }
      }
      double margin = T * logs.getStandardDeviation() / Math.sqrt(PAIRS);
      System.out.println(
          Quantities.format(
              "%s: throughput with recording is %.3f of that without (%.3f to %.3f)",
              collector,
              Math.exp(logs.getMean()),
              Math.exp(logs.getMean() - margin),
              Math.exp(logs.getMean() + margin)));
    }
  }

  private static double logRatio(Collector collector, boolean recordsFirst) {
    double log =
        Math.log(throughput(collector, recordsFirst) / throughput(collector, !recordsFirst));
    return recordsFirst ? log : -log;
  }

  private static double throughput(Collector collector, boolean recording) {
    // Each run makes new histograms, and the JVM must not collect those while one is timed.
    ManagementFactory.getMemoryMXBean().gc();
    RunConfig config =
        RunConfig.of(
            NamedWorkload.resolve("churn", List.of(), new PrintWriter(Writer.nullWriter())),
            NamedBarrier.of(collector.barrier()),
            HeapConfig.builder().collector(collector).build(),
            1,
            RUN,
            Duration.ZERO,
            new Timing(null, false, recording),
            1);
    return Run.execute(config, List.of(), () -> false).workload().operationsPerSecond();
  }
}
