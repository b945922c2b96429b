package dev.tricolor.benchmarks.namesakes;

import dev.tricolor.benchmarks.harness.Commands;
import dev.tricolor.benchmarks.harness.HarnessOptions;
import dev.tricolor.benchmarks.harness.Workbench;
import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Runs the same programs on our collectors and on their namesakes, and prints what each counted.
 */
@Command(
    name = "benchmarks/run namesakes",
    description =
        "Prints counts of collections and peak heaps beside those of the real runtimes that are installed.")
public final class Namesakes implements Callable<Integer> {
  private static final int MOST_DOUBLINGS = 3;

  @Parameters(
      arity = "0..1",
      paramLabel = "GO",
      description = "The go command to build with (default: go).")
  String go = "go";

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "COLLECTOR",
      description = "Some of our collectors (default: all that have a counterpart).")
  List<String> only = List.of();

  @Option(
      names = "--doublings",
      paramLabel = "N",
      description = "Doubles the programs and the fixed heaps N times, from -3 to 3 (default: 0).")
  int doublings;

  @Mixin HarnessOptions harness;

  @Spec CommandSpec spec;

  public static void main(String[] arguments) {
    System.exit(Commands.of(new Namesakes()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    List<Pair> pairs = chosenPairs();
    try (var bench = new Workbench("namesakes")) {
      Map<Pair, RealRuntime> installed = new LinkedHashMap<>();
      pairs.stream().map(pair -> find(pair, bench, installed)).distinct().forEach(out::println);
      out.println("\nEach cell is ours / real. † depends on timing.\n\n" + Comparison.HEAD);
      var ours = new OurRuns(harness.launcher(bench));
      for (var entry : installed.entrySet()) {
        Pair pair = entry.getKey();
        for (CommonProgram program : CommonProgram.all(doublings)) {
          Counts real = entry.getValue().run(program);
          out.println(
              new Comparison(pair, program, real, ours.run(pair.ours(), program, real.sizes())));
        }
      }
    }
    return 0;
  }

  private List<Pair> chosenPairs() {
    if (doublings < -MOST_DOUBLINGS || doublings > MOST_DOUBLINGS) {
      throw new BadInputException("--doublings must be from -3 to 3, not " + doublings);
    }
    List<Pair> pairs = Pair.all(go, harness, doublings);
    List<String> collectors = pairs.stream().map(Pair::collector).distinct().toList();
    for (String name : only) {
      if (!collectors.contains(name)) {
        throw new BadInputException(
            "'" + name + "' has no real counterpart: these do: " + String.join(", ", collectors));
      }
    }
    return pairs.stream()
        .filter(pair -> only.isEmpty() || only.contains(pair.collector()))
        .toList();
  }

  /** Adds the pair's runtime if it is installed, and returns a note either way. */
  private static String find(Pair pair, Workbench bench, Map<Pair, RealRuntime> installed) {
    try {
      RealRuntime runtime = pair.finder().find(bench);
      installed.put(pair, runtime);
      return pair.real() + ": " + runtime.version();
    } catch (IOException missing) {
      return pair.real() + ": skipped, since " + missing.getMessage();
    }
  }
}
