package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.lab.correctness.stress.program.ProgramShape;
import dev.tricolor.lab.correctness.stress.schedule.Chooser;
import dev.tricolor.lab.correctness.stress.schedule.FewPreemptions;
import dev.tricolor.lab.correctness.stress.schedule.Pct;
import dev.tricolor.lab.correctness.stress.schedule.RandomWalk;
import dev.tricolor.lab.correctness.stress.schedule.Turns;
import dev.tricolor.lab.correctness.stress.swarm.RarePaths;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The episodes that take turns. A seed always gives the same ones, in the same order. */
public final class SeededEpisodes implements Supplier<Episode> {
  static final String EXHAUSTED = "every schedule of a tiny program";

  /** An episode of a tiny program takes about a tenth of the time of any other. */
  private static final List<EpisodeKind> ORDER =
      List.of(
          EpisodeKind.RANDOM_WALK,
          EpisodeKind.PCT,
          EpisodeKind.FEW_PREEMPTIONS,
          EpisodeKind.RANDOM_WALK,
          EpisodeKind.FEW_PREEMPTIONS);

  /** A narrow race needs many cycles, and a large heap takes ten times as long for each. */
  private static final int SMALL_EPISODES_PER_LARGE = 13;

  private static final int MOST_BALLAST = 3000;
  private static final int LONGEST_TURN = 1 << 9;
  private static final int MOST_SCHEDULES = 1000;
  private static final int PROGRAMS_PER_DEEP_SEARCH = 8;

  private final Subject subject;
  private final SplittableRandom seeds;
  private final RarePaths paths;
  private final @Nullable UnaryOperator<Chooser> observed;
  private int number;
  private int largeEpisodes;
  private int tinyPrograms;
  private int schedules;
  private long tinySeed;
  private @Nullable FewPreemptions search;

  /**
   * {@code observed} wraps each episode's chooser. There are then only episodes that a script can
   * tell.
   */
  public SeededEpisodes(
      Subject subject, long seed, RarePaths paths, @Nullable UnaryOperator<Chooser> observed) {
    this.subject = subject;
    this.seeds = new SplittableRandom(seed).split();
    this.paths = paths;
    this.observed = observed;
  }

  @Override
  public Episode get() {
    EpisodeKind kind = ORDER.get(number++ % ORDER.size());
    var draw = new EpisodeDraw(subject, seeds.split(), false);
    SplittableRandom random = draw.random();
    if (subject.workload() != null) {
      return draw.ofGivenWorkload(
          EpisodeKind.RANDOM_WALK, turns(new RandomWalk(random.split(), 8 * LONGEST_TURN)), null);
    }
    boolean mayHaveOneMutator = subject.draws("mutators") || subject.mutators() == 1;
    boolean isSmall = number % SMALL_EPISODES_PER_LARGE != 0;
    if (!isSmall && largeEpisodes++ % 2 == 0 && observed == null && mayHaveOneMutator) {
      return draw.ofBulkMoves();
    }
    if (isSmall && kind == EpisodeKind.FEW_PREEMPTIONS) {
      return nextScheduleOfTinyProgram();
    }

    ProgramShape shape =
        isSmall
            ? ProgramShape.small(random, draw.heapBytes())
            : ProgramShape.large(random, draw.heapBytes(), MOST_BALLAST);
    if (isSmall ? kind == EpisodeKind.PCT : random.nextBoolean()) {
      // A mutator that never waited would keep the turn from all of lower priority.
      return draw.of(
          EpisodeKind.PCT,
          turns(new Pct(random.split(), 1 + random.nextInt(4))),
          shape.holdingStill(),
          null);
    }
    int longestTurn = isSmall ? LONGEST_TURN : Math.max(LONGEST_TURN, 32 * shape.burst());
    return draw.of(
        EpisodeKind.RANDOM_WALK,
        turns(new RandomWalk(random.split(), longestTurn)),
        random.nextInt(isSmall ? 16 : 4) == 0 ? shape.selfTriggered(shape.operations()) : shape,
        null);
  }

  private Episode nextScheduleOfTinyProgram() {
    boolean hasMore = search != null && search.advance();
    if (search != null && !hasMore) {
      paths.add(EXHAUSTED, 1);
    }
    if (search == null || !hasMore || ++schedules == MOST_SCHEDULES) {
      search = new FewPreemptions(++tinyPrograms % PROGRAMS_PER_DEEP_SEARCH == 0 ? 2 : 1);
      schedules = 0;
      tinySeed = seeds.nextLong();
    }
    return EpisodeDraw.tiny(subject, new SplittableRandom(tinySeed), turns(search));
  }

  private Turns turns(Chooser chooser) {
    return new Turns(observed == null ? chooser : observed.apply(chooser));
  }
}
