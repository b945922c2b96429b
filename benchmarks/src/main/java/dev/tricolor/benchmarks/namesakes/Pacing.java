package dev.tricolor.benchmarks.namesakes;

import dev.tricolor.benchmarks.harness.Commands;
import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.benchmarks.harness.HarnessOptions;
import dev.tricolor.benchmarks.harness.Workbench;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

/** Sets the two triggers that go by timing beside the real ones, in runs long enough to settle. */
@Command(
    name = "benchmarks/run pacing",
    description =
        "Prints how often zgc collects, and how far go passes its goal, beside ZGC and Go.")
public final class Pacing implements Callable<Integer> {
  private static final double GIB = 1 << 30;

  /** The trace gives whole megabytes, which is too coarse for a smaller goal. */
  private static final int LEAST_GOAL_MB = 16;

  private static final Pattern CYCLE = Pattern.compile("->(\\d+)->\\d+ MB, (\\d+) MB goal");

  @Parameters(
      arity = "0..1",
      paramLabel = "GO",
      description = "The go command to build with (default: go).")
  String go = "go";

  @Option(names = "--rounds", paramLabel = "N", description = "Runs of each side (default: 3).")
  int rounds = 3;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long each program repeats under ZGC (default: 10).")
  int seconds = 10;

  @Mixin HarnessOptions harness;

  @Spec CommandSpec spec;

  private interface Table {
    void print(RealRuntime real) throws IOException;
  }

  public static void main(String[] arguments) {
    System.exit(Commands.of(new Pacing()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (rounds < 1 || seconds < 1) {
      throw new BadInputException("--rounds and --seconds must be at least 1");
    }
    try (var bench = new Workbench("namesakes")) {
      var ours = new OurRuns(harness.launcher(bench));
      Pair zgc = Pair.oneGeneration(harness, 0);
      print(zgc, bench, "Cycles for each GiB", real -> cyclesPerGib(zgc, real, ours));
      print(Pair.go(go, 100), bench, "Percent past the goal", real -> overshoot(real, ours));
    }
    return 0;
  }

  /** How far past its goal the median cycle of a {@code gctrace} ended, in percent. */
  static double percentPastGoal(String trace) {
    var cycles = new Figures();
    CYCLE
        .matcher(trace)
        .results()
        .filter(cycle -> Long.parseLong(cycle.group(2)) >= LEAST_GOAL_MB)
        .forEach(
            cycle ->
                cycles.add(
                    "ratio",
                    Double.parseDouble(cycle.group(1)) / Double.parseDouble(cycle.group(2))));
    return 100 * (cycles.median("ratio") - 1);
  }

  private void print(Pair pair, Workbench bench, String figure, Table table) throws IOException {
    RealRuntime real;
    try {
      real = pair.finder().find(bench);
    } catch (IOException missing) {
      out().println(pair.real() + ": skipped, since " + missing.getMessage());
      return;
    }
    out().printf("%n%s, under `%s` and %s%n%n", figure, pair.ours(), real.version());
    out().println("| Program | Ours | Real | Apart |\n|---|--:|--:|--:|");
    table.print(real);
  }

  private void cyclesPerGib(Pair pair, RealRuntime real, OurRuns ours) throws IOException {
    for (CommonProgram program : CommonProgram.all(0)) {
      var all = new Figures();
      for (int round = 0; round < rounds; round++) {
        Figures theirs = real.figures(program, Map.of(), List.of(seconds));
        JsonNode result =
            ours.json(
                pair.ours() + " --duration " + seconds + "s",
                program,
                RealRuntime.sizes(theirs).nearestOfOurs(program));
        double our =
            result.required("cycles").asDouble()
                * GIB
                / result.required("allocatedBytes").asDouble();
        double their = theirs.median("all") * GIB / theirs.median("allocatedBytes");
        all.add("ours", our).add("real", their).add("apart", our / their);
      }
      row(program.name(), all, "%.1f", "%.2f");
    }
  }

  private void overshoot(RealRuntime real, OurRuns ours) throws IOException {
    for (var entry : CommonProgram.keepingAll().entrySet()) {
      CommonProgram program = entry.getValue();
      var all = new Figures();
      for (int round = 0; round < rounds; round++) {
        Figures theirs = real.figures(program, Map.of("GODEBUG", "gctrace=1"), List.of());
        double their = percentPastGoal(real.bench().lastErrors());
        ours.json("go --gctrace", program, RealRuntime.sizes(theirs).nearestOfOurs(program));
        double our = percentPastGoal(real.bench().lastErrors());
        all.add("ours", our).add("real", their).add("apart", our - their);
      }
      row(entry.getKey(), all, "%+.0f", "%+.0f");
    }
  }

  private void row(String name, Figures all, String each, String apart) {
    out()
        .printf(
            "| %s | %s | %s | %s |%n",
            name, cell(all, "ours", each), cell(all, "real", each), cell(all, "apart", apart));
  }

  private static String cell(Figures all, String name, String number) {
    return Quantities.format(
        "N (N to N)".replace("N", number),
        all.median(name),
        all.percentile(name, 0),
        all.percentile(name, 100));
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
