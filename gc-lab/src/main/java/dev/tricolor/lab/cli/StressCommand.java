package dev.tricolor.lab.cli;

import dev.tricolor.lab.correctness.stress.Experiment;
import dev.tricolor.lab.correctness.stress.StressPage;
import dev.tricolor.lab.correctness.stress.StressResult;
import dev.tricolor.lab.correctness.stress.StressSummary;
import dev.tricolor.lab.harness.Interruption;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** {@code tricolor stress}. */
@Command(
    name = "stress",
    description = "Can real threads make a collector lose an object?",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  tricolor stress --barrier dijkstra --stacks once",
      "  tricolor stress --fault handoff --schedule seeded --seed 7",
      "  tricolor stress --barrier My.java --seeds 20 --duration 2s"
    })
final class StressCommand implements Callable<Integer> {
  /** The options that make no difference to what one seed does. */
  private static final Set<String> NOT_REPEATED =
      Set.of("--seed", "--seeds", "--shard", "--json", "--report");

  @Spec CommandSpec spec;
  @Mixin StressOptions options;
  @Mixin Output output;
  @Mixin ReportOption report;

  @Override
  public Integer call() {
    output.checkWritable();
    report.checkWritable();
    Experiment experiment = options.toExperiment(repeatingCommand(), output.err());
    try (var interruption = new Interruption()) {
      StressResult result = experiment.run(interruption::isRequested, output.err()::println);
      int exitCode = output.publish(result, StressSummary.of(result));
      report.write(() -> StressPage.of(result), result.repeat());
      return exitCode;
    }
  }

  private String repeatingCommand() {
    var command = new StringJoiner(" ").add("tricolor stress");
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      if (!NOT_REPEATED.contains(option.longestName())) {
        option
            .originalStringValues()
            .forEach(value -> command.add(option.longestName()).add(ReportOption.quote(value)));
      }
    }
    return command.toString();
  }
}
