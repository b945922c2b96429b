package dev.tricolor.lab.correctness.stress;

import static dev.tricolor.lab.result.Quantities.format;
import static dev.tricolor.lab.result.Quantities.time;

import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.stress.episode.EpisodeFacts;
import dev.tricolor.lab.correctness.stress.episode.Reach;
import dev.tricolor.lab.correctness.stress.history.Event;
import dev.tricolor.lab.correctness.stress.program.Adversary;
import dev.tricolor.lab.correctness.stress.shrink.ShrunkLoss;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A stress result in words. */
public final class StressSummary {
  private StressSummary() {}

  public static String of(StressResult result) {
    StressConfig config = result.config();
    List<String> lines = new ArrayList<>();
    lines.add(line("workload", config.workload() + ", " + seeds(config)));
    lines.add(line("collector", subject(config)));
    lines.add(
        line(
            "threads",
            format(
                "mutators %s, markers %s, schedule %s",
                setting(config, "mutators", config.mutators()),
                CollectorFacts.of(config.collector()).hasThreads()
                    ? setting(config, "markers", config.markers())
                    : "none",
                setting(config, "schedule", config.schedule()))));
    lines.add(
        line(
            "ran",
            format(
                "%s, %,d operations, %,d verified cycles",
                time(result.wallMs() * 1e6), result.workload().operations(), result.cycles())));
    if (result.reach() != null) {
      lines.addAll(reach(result.reach()));
    }
    if (result.interrupted()) {
      lines.add(line("stopped", "interrupted: these are the results so far"));
    }
    if (result.seedsLost() > 0 && result.runs().size() > 1) {
      lines.add(line("caught", detection(result)));
    }
    lines.addAll(ending(result));
    return String.join("\n", lines);
  }

  private static List<String> ending(StressResult result) {
    StressConfig config = result.config();
    List<String> lines = new ArrayList<>();
    lines.add(line(label(result), answer(result)));
    result.blindSpots().forEach(spot -> lines.add(line("but", spot)));
    if (result.violation() != null
        && config.unprotected() > 0
        && config.stacks() != StackPolicy.RESCAN) {
      lines.add(
          line(
              "",
              "Unprotected objects need --stacks rescan. To test the barrier alone, add --unprotected 0."));
    }
    if (result.episode() != null) {
      lines.addAll(episode(result.episode()));
    }
    if (result.shrunk() != null) {
      lines.add(block("shrunk", story(result.shrunk())));
    } else if (result.history() != null) {
      lines.add(block("history", history(result)));
    }
    lines.add(line("repeat", result.repeat()));
    if (result.violation() != null
        && result.shrunk() == null
        && !result.interrupted()
        && config.workload().equals(Adversary.NAME)) {
      lines.add(
          line(
              "",
              "With --shrink, it looks for a loss that repeats exactly, and cuts it down to a few operations."));
    } else if (result.error() != null
        && config.schedule() == Schedule.THREADS
        && !config.draws("schedule")) {
      lines.add(line("", "With --schedule seeded, a seed fails in the same way every time."));
    }
    return lines;
  }

  /** The result in a sentence or two. */
  static String answer(StressResult result) {
    if (result.error() != null) {
      return result.error();
    }
    return result.outcome() == Outcome.INCONCLUSIVE
        ? "a seed ended before any cycle that followed its set-up did."
            + (result.interrupted() ? "" : " Raise --duration.")
        : format(
            "nothing was lost in %,d cycles. That is evidence and not proof%s.",
            result.cycles(),
            CollectorFacts.of(result.config().collector()).hasMarkingBarrier()
                ? ": 'tricolor check --memory tso' searches every interleaving of a barrier, with store buffers"
                : "");
  }

  static String subject(StressConfig config) {
    CollectorFacts facts = CollectorFacts.of(config.collector());
    return (facts.hasMarkingBarrier()
            ? format(
                "%s: barrier %s, stacks %s", config.collector(), config.barrier(), config.stacks())
            : config.collector().toString())
        + ("white".equals(config.allocate()) ? ", allocating white" : "")
        + (config.fault() == null ? "" : ", fault " + config.fault());
  }

  private static Object setting(StressConfig config, String option, Object value) {
    return config.draws(option) ? "drawn" : value;
  }

  private static List<String> reach(Reach reach) {
    String kinds =
        reach.episodes().entrySet().stream()
            .map(kind -> format("%,d %s", kind.getValue(), kind.getKey()))
            .collect(Collectors.joining(", "));
    String rarest =
        reach.paths().entrySet().stream()
            .filter(path -> path.getValue() > 0)
            .min(Map.Entry.comparingByValue())
            .map(
                path ->
                    format(
                        "; the rarest was %s (%s)",
                        path.getKey(), Quantities.count(path.getValue(), "time")))
            .orElse("");
    return List.of(
        line("episodes", kinds),
        line(
            "reached",
            format(
                "%d of %d rare paths%s",
                reach.paths().size() - reach.neverRan().size(), reach.paths().size(), rarest)));
  }

  private static List<String> episode(EpisodeFacts episode) {
    return List.of(
        line(
            "episode",
            format(
                "%,d, %s: %s; %s",
                episode.number(),
                episode.kind(),
                Quantities.count(episode.mutators(), "mutator"),
                episode.program())),
        line("drawn", episode.describeSettings()));
  }

  private static List<String> story(ShrunkLoss shrunk) {
    return shrunk.story().steps().stream()
        .map(step -> (step.actor().startsWith("mutator") ? "" : "    ") + step.text())
        .toList();
  }

  private static String block(String label, List<String> lines) {
    return line(label, String.join("\n" + line("", ""), lines));
  }

  private static String label(StressResult result) {
    if (result.error() == null) {
      return "verdict";
    }
    return result.outcome() == Outcome.VIOLATION ? "VIOLATION" : "ERROR";
  }

  private static String seeds(StressConfig config) {
    String shard = config.shard() == null ? "" : ", shard " + config.shard();
    return config.seeds() == 1
        ? "seed " + config.seed() + shard
        : format("seeds %d to %d%s", config.seed(), config.seed() + config.seeds() - 1, shard);
  }

  private static String detection(StressResult result) {
    double[] nanos =
        result.runs().stream()
            .filter(run -> run.outcome() == Outcome.VIOLATION)
            .mapToDouble(run -> run.figures().wallMs() * 1e6)
            .sorted()
            .toArray();
    int count = nanos.length;
    return format(
        "by %d of %d seeds, after a median of %s and at most %s",
        count,
        result.runs().size(),
        time((nanos[(count - 1) / 2] + nanos[count / 2]) / 2),
        time(nanos[count - 1]));
  }

  private static List<String> history(StressResult result) {
    List<Event> events = Objects.requireNonNull(result.history());
    if (result.episode() != null && !result.episode().kind().isWatched()) {
      return List.of("a " + result.episode().kind() + " episode keeps none");
    }
    long cycle = Objects.requireNonNull(result.violation()).cycle();
    boolean counts = CollectorFacts.of(result.config().collector()).counts();
    List<String> lines = new ArrayList<>(events.stream().map(Event::text).toList());
    if (events.stream().noneMatch(event -> (event.marking() || counts) && event.cycle() == cycle)) {
      lines.add(
          format(
              "in cycle %d: no mutator is on record as touching it, so look at what holds it",
              cycle));
    }
    return lines;
  }

  private static String line(String label, String value) {
    return format("%-10s %s", label, value);
  }
}
