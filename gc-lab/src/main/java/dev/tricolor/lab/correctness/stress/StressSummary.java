package dev.tricolor.lab.correctness.stress;

import static dev.tricolor.lab.result.Quantities.format;
import static dev.tricolor.lab.result.Quantities.time;

import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.result.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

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
                "mutators %d, markers %s, schedule %s",
                config.mutators(),
                CollectorFacts.of(config.collector()).hasThreads() ? config.markers() : "none",
                config.schedule())));
    lines.add(
        line(
            "ran",
            format(
                "%s, %,d operations, %,d verified cycles",
                time(result.wallMs() * 1e6), result.workload().operations(), result.cycles())));
    if (result.interrupted()) {
      lines.add(line("stopped", "interrupted: these are the results so far"));
    }
    if (result.seedsLost() > 0 && result.runs().size() > 1) {
      lines.add(line("caught", detection(result)));
    }
    lines.add(line(label(result), answer(result)));
    if (result.history() != null) {
      lines.add(line("history", String.join("\n" + line("", ""), history(result))));
    }
    lines.add(line("repeat", result.repeat()));
    if (result.error() != null && config.schedule() == Schedule.THREADS) {
      lines.add(line("", "With --schedule seeded, a seed fails in the same way every time."));
    }
    return String.join("\n", lines);
  }

  /** The result in a sentence or two. */
  static String answer(StressResult result) {
    if (result.error() != null) {
      return result.error();
    }
    return result.outcome() == Outcome.INCONCLUSIVE
        ? "a seed ended before any of its cycles did. Raise --duration."
        : format(
            "nothing was lost in %,d cycles. That is evidence and not proof: 'tricolor check"
                + " --memory tso' searches every interleaving of a barrier, with store buffers.",
            result.cycles());
  }

  static String subject(StressConfig config) {
    return format(
            "%s: barrier %s, stacks %s", config.collector(), config.barrier(), config.stacks())
        + (config.fault() == null ? "" : ", fault " + config.fault());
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
    long cycle = Objects.requireNonNull(result.violation()).cycle();
    List<String> lines = new ArrayList<>(events.stream().map(Event::text).toList());
    if (events.stream().noneMatch(event -> event.marking() && event.cycle() == cycle)) {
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
