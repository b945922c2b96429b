package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.harness.NamedBarrier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A configuration with the things that it names.
 *
 * @param command what runs one seed of it, but for {@code --seed}
 */
public record Experiment(
    StressConfig config, Workload program, NamedBarrier barrier, HeapConfig heap, String command) {

  /** Runs each seed to its first loss or to the end of its time, until {@code interrupted}. */
  public StressResult run(BooleanSupplier interrupted, Consumer<String> progress) {
    List<SeedResult> results = new ArrayList<>();
    for (long seed : config.ownSeeds()) {
      SeedResult result = SeedRun.run(this, seed, interrupted);
      results.add(result);
      if (config.seeds() > 1) {
        progress.accept(result.headline());
      }
      if (result.interrupted()) {
        break;
      }
    }
    return StressResult.of(config, results);
  }
}
