package dev.tricolor.lab.correctness.stress;

import dev.tricolor.lab.correctness.stress.episode.Episode;
import dev.tricolor.lab.correctness.stress.episode.EpisodeFacts;
import dev.tricolor.lab.correctness.stress.episode.EpisodeMix;
import dev.tricolor.lab.correctness.stress.episode.EpisodeRun;
import dev.tricolor.lab.correctness.stress.episode.ParallelEpisodes;
import dev.tricolor.lab.correctness.stress.episode.SeededEpisodes;
import dev.tricolor.lab.correctness.stress.episode.StressFigures;
import dev.tricolor.lab.correctness.stress.episode.Subject;
import dev.tricolor.lab.correctness.stress.episode.Tally;
import dev.tricolor.lab.correctness.stress.program.WorkloadProgram;
import dev.tricolor.lab.correctness.stress.schedule.Chooser;
import dev.tricolor.lab.correctness.stress.schedule.Turn;
import dev.tricolor.lab.correctness.stress.schedule.TurnRecorder;
import dev.tricolor.lab.correctness.stress.shrink.Script;
import dev.tricolor.lab.correctness.stress.shrink.ScriptRun;
import dev.tricolor.lab.correctness.stress.shrink.Shrinker;
import dev.tricolor.lab.correctness.stress.shrink.ShrunkLoss;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.result.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One seed: episodes follow each other until one goes wrong, or the time is up. */
final class SeedRun implements EpisodeRun.Control {
  private static final double SEEDED_SHARE = 0.5;
  private static final double DELAYED_SHARE = 0.1;
  private static final double FLAT_OUT_SHARE = 0.4;

  /** Episodes that keep a history go first, and those that can also be repeated before them. */
  private static final Duration DELAYED_START = Duration.ofMillis(500);

  private static final Duration FLAT_OUT_START = Duration.ofSeconds(1);

  private static final int EPISODES_OF_A_WORKLOAD = 6;

  /** Another loss is looked for while the smallest so far has more operations than this. */
  private static final int SMALL_ENOUGH = 14;

  private static final int MOST_LOSSES_SHRUNK = 4;

  /** After Ctrl-C, putting a longer script into words would hold up the result. */
  private static final int MOST_TURNS_TOLD_IN_HASTE = 500;

  private final Experiment experiment;
  private final StressConfig config;
  private final Subject subject;
  private final long seed;
  private final BooleanSupplier interrupted;
  private final Consumer<String> warnings;
  private final Tally tally;
  private SeedClock clock;
  private long episodes;
  private @Nullable TurnRecorder recorder;
  private RunResult.@Nullable GraphFigures graph;
  private RunResult.@Nullable Survivors survivors;

  /** An episode, how it ended, and what it did if that was recorded. */
  private record Finding(
      EpisodeFacts episode,
      EpisodeRun.Report report,
      @Nullable Script script,
      @Nullable ShrunkLoss shrunk) {
    int size() {
      return shrunk == null ? Integer.MAX_VALUE : shrunk.steps().size();
    }
  }

  SeedRun(
      Experiment experiment, long seed, BooleanSupplier interrupted, Consumer<String> warnings) {
    this.experiment = experiment;
    this.config = experiment.config();
    this.subject = experiment.subject();
    this.seed = seed;
    this.interrupted = interrupted;
    this.warnings = warnings;
    this.tally = new Tally(subject);
    this.clock = new SeedClock(config.durationMs(), System::nanoTime);
  }

  SeedResult run() {
    Script script = experiment.script();
    if (script != null) {
      began();
      return result(replay(script, 1, tally), tally.figures(clock.elapsedMs()));
    }
    Supplier<Episode> source = source();
    Finding found = search(source);
    StressFigures figures = tally.figures(clock.elapsedMs());
    return result(experiment.shrinks() ? smallest(found, source) : found, figures);
  }

  @Override
  public void began() {
    clock.start();
  }

  @Override
  public boolean timeIsUp() {
    return clock.isUp();
  }

  @Override
  public boolean givesUpSetUp() {
    return clock.givesUpSetUp();
  }

  @Override
  public boolean isInterrupted() {
    return interrupted.getAsBoolean();
  }

  @Override
  public void warn(String warning) {
    warnings.accept("warning: " + warning);
  }

  private Supplier<Episode> source() {
    var mix = new EpisodeMix();
    if (config.schedule() == Schedule.SEEDED || subject.draws("schedule")) {
      mix.add(
          new SeededEpisodes(
              subject, seed, tally.paths(), experiment.shrinks() ? this::recorded : null),
          SEEDED_SHARE,
          Duration.ZERO);
    }
    if (config.schedule() == Schedule.THREADS) {
      Double duration = config.durationMs();
      var parallel =
          new ParallelEpisodes(
              subject,
              seed,
              duration == null
                  ? null
                  : Duration.ofNanos((long) (duration * 1e6 / EPISODES_OF_A_WORKLOAD)));
      mix.add(
          parallel::delayed,
          subject.draws("schedule") ? DELAYED_SHARE : DELAYED_SHARE + SEEDED_SHARE,
          DELAYED_START);
      mix.add(parallel::flatOut, FLAT_OUT_SHARE, FLAT_OUT_START);
    }
    return mix;
  }

  private Chooser recorded(Chooser chooser) {
    recorder = new TurnRecorder(chooser);
    return recorder;
  }

  /** The first episode that goes wrong, or else the last. With no duration there is only one. */
  private Finding search(Supplier<Episode> source) {
    Finding found;
    do {
      found = run(source.get());
    } while (found.report.ending().outcome() == Outcome.DONE
        && config.durationMs() != null
        && !timeIsUp()
        && !isInterrupted());
    return found;
  }

  private Finding run(Episode episode) {
    List<Turn> turns = new ArrayList<>();
    clock.beginSetUp();
    EpisodeRun.Report report =
        new EpisodeRun(subject, episode, tally)
            .run(
                this,
                ending -> {
                  if (recorder != null && ending.violation() != null) {
                    turns.addAll(recorder.turns());
                  }
                });
    if (episode.program() instanceof WorkloadProgram program && subject.workload() != null) {
      graph = graph == null ? program.graph() : graph;
      survivors = survivors == null ? program.survivors() : survivors;
    }
    Script script =
        turns.isEmpty()
            ? null
            : new Script(
                episode.settings().made(),
                IntStream.range(0, episode.mutators()).boxed().toList(),
                turns);
    return new Finding(EpisodeFacts.of(++episodes, episode), report, script, null);
  }

  /** Some losses need much that is beside the point, so a few more may be found and tried. */
  private Finding smallest(Finding first, Supplier<Episode> source) {
    Double duration = config.durationMs();
    Finding best = shrunk(first);
    for (int tried = 1;
        tried < MOST_LOSSES_SHRUNK && best.size() > SMALL_ENOUGH && duration != null;
        tried++) {
      if (first.report.ending().outcome() != Outcome.VIOLATION || isInterrupted()) {
        break;
      }
      clock = new SeedClock(duration, System::nanoTime);
      Finding next = shrunk(search(source));
      best = next.size() < best.size() ? next : best;
    }
    if (best.shrunk == null && best.report.ending().error() != null && !isInterrupted()) {
      warn(
          "this could not be shrunk, since it is no violation that the same operations and schedule give again");
    }
    return best;
  }

  private Finding shrunk(Finding found) {
    var scratch = new Tally(subject);
    return Optional.ofNullable(found.script)
        .flatMap(
            script ->
                Shrinker.shrink(new ScriptRun(subject, scratch, interrupted::getAsBoolean), script))
        .filter(script -> !isInterrupted() || script.turns().size() <= MOST_TURNS_TOLD_IN_HASTE)
        .map(script -> replay(script, found.episode.number(), scratch))
        .filter(replayed -> replayed.shrunk != null)
        .orElse(found);
  }

  private Finding replay(Script script, long number, Tally counted) {
    ScriptRun.Replay replay = new ScriptRun(subject, counted, () -> false).narrate(script);
    return new Finding(
        EpisodeFacts.of(number, replay.episode()), replay.report(), replay.script(), replay.loss());
  }

  private SeedResult result(Finding found, StressFigures figures) {
    Ending ending = found.report.ending();
    boolean isClean = ending.outcome() == Outcome.DONE;
    boolean repeatsInTurns =
        !isClean && subject.draws("schedule") && found.episode.kind().takesTurns();
    return new SeedResult(
        seed,
        isClean && figures.cycles() == 0 ? Outcome.INCONCLUSIVE : ending.outcome(),
        isInterrupted(),
        figures,
        graph,
        survivors,
        ending.violation(),
        found.report.history(),
        ending.error(),
        isClean ? null : found.episode,
        found.shrunk,
        experiment.command()
            + (repeatsInTurns ? " --schedule seeded" : "")
            + (experiment.script() == null ? " --seed " + seed : ""));
  }
}
