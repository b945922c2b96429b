package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.lab.correctness.stress.program.ProgramShape;
import dev.tricolor.lab.correctness.stress.schedule.Delays;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The episodes whose threads run in parallel. The seed draws them, but cannot repeat them. */
public final class ParallelEpisodes {
  private static final Duration DELAYED_LIMIT = Duration.ofMillis(60);
  private static final Duration FLAT_OUT_LIMIT = Duration.ofMillis(120);
  private static final int MOST_BALLAST_DELAYED = 5000;
  private static final int MOST_BALLAST = 40_000;

  /** Sizes at which several cycles fit into an episode. */
  private static final List<String> BUILT_IN =
      List.of(
          "churn",
          "binary-trees:depth=14",
          "ring:window=3k",
          "churn:objects=5k,stack=2k",
          "splay",
          "churn:objects=30k",
          "gcbench",
          "ring:window=20k");

  private final Subject subject;
  private final @Nullable Duration workloadLimit;
  private final SplittableRandom delayedSeeds;
  private final SplittableRandom flatOutSeeds;
  private int flatOut;

  /** {@code workloadLimit} is for each episode of a workload that was given. */
  public ParallelEpisodes(Subject subject, long seed, @Nullable Duration workloadLimit) {
    this.subject = subject;
    this.workloadLimit = workloadLimit;
    var seeds = new SplittableRandom(~seed);
    this.delayedSeeds = seeds.split();
    this.flatOutSeeds = seeds.split();
  }

  public Episode delayed() {
    var draw = new EpisodeDraw(subject, delayedSeeds.split(), false);
    SplittableRandom random = draw.random();
    var delays = new Delays(random.split());
    if (subject.workload() != null) {
      return draw.ofGivenWorkload(EpisodeKind.DELAYED, delays, workloadLimit);
    }
    ProgramShape shape =
        random.nextInt(3) != 0
            ? ProgramShape.small(random, draw.heapBytes())
            : ProgramShape.large(random, draw.heapBytes(), MOST_BALLAST_DELAYED);
    return draw.of(EpisodeKind.DELAYED, delays, shape, DELAYED_LIMIT);
  }

  /** In turn: a built-in workload, a program with the collector's trigger, and one without. */
  public Episode flatOut() {
    int number = flatOut++;
    var draw = new EpisodeDraw(subject, flatOutSeeds.split(), number % 2 == 0);
    SplittableRandom random = draw.random();
    if (subject.workload() != null) {
      return draw.ofGivenWorkload(EpisodeKind.FLAT_OUT, Interleaver.NONE, workloadLimit);
    }
    if (number % 3 == 0 && subject.draws("workload")) {
      return draw.ofBuiltIn(
          BUILT_IN.get(number / 3 % BUILT_IN.size()), FLAT_OUT_LIMIT.multipliedBy(2));
    }
    ProgramShape large = ProgramShape.large(random, draw.heapBytes(), MOST_BALLAST);
    ProgramShape shape =
        number % 3 == 2
            ? (random.nextInt(3) == 0 ? ProgramShape.small(random, draw.heapBytes()) : large)
                .endless()
            : large.selfTriggered(Long.MAX_VALUE);
    return draw.of(EpisodeKind.FLAT_OUT, Interleaver.NONE, shape, FLAT_OUT_LIMIT);
  }
}
