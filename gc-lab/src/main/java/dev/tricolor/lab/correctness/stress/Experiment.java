package dev.tricolor.lab.correctness.stress;

import dev.tricolor.lab.correctness.stress.episode.Subject;
import dev.tricolor.lab.correctness.stress.shrink.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A configuration with the things that it names.
 *
 * @param script the one episode to run, or null to draw them
 * @param command what runs one seed of it, but for {@code --seed}
 */
public record Experiment(
    StressConfig config,
    Subject subject,
    boolean shrinks,
    @Nullable Script script,
    String command) {

  /** Runs each seed to its first loss or to the end of its time, until {@code interrupted}. */
  public StressResult run(BooleanSupplier interrupted, Consumer<String> progress) {
    List<SeedResult> results = new ArrayList<>();
    for (long seed : config.ownSeeds()) {
      SeedResult result = new SeedRun(this, seed, interrupted, progress).run();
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
