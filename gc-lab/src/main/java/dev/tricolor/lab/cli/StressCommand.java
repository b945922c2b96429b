package dev.tricolor.lab.cli;

import dev.tricolor.lab.correctness.stress.Experiment;
import dev.tricolor.lab.correctness.stress.StressPage;
import dev.tricolor.lab.correctness.stress.StressResult;
import dev.tricolor.lab.correctness.stress.StressSummary;
import dev.tricolor.lab.harness.Interruption;
import dev.tricolor.lab.result.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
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
      "  tricolor stress --barrier My.java --seeds 20 --duration 2s",
      "  tricolor stress --barrier My.java --shrink --json loss.json",
      "  tricolor stress --replay loss.json"
    })
final class StressCommand implements Callable<Integer> {
  /** The options that make no difference to what one seed does. */
  private static final Set<String> NOT_REPEATED =
      Set.of("--seed", "--seeds", "--shard", "--json", "--report");

  @Spec CommandSpec spec;
  @Mixin StressOptions options;

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Repeats the run in a --json result. Other options override the file's.")
  @Nullable Path replay;

  @Mixin Output output;
  @Mixin ReportOption report;

  @Override
  public Integer call() {
    output.claim(report.destination());
    Experiment experiment =
        replay == null
            ? options.toExperiment(
                given(spec.commandLine().getParseResult()).keySet(),
                null,
                repeatingCommand(),
                output.err())
            : replayOf(replay);
    try (var interruption = new Interruption()) {
      StressResult result = experiment.run(interruption::isRequested, output.err()::println);
      result.warnings().forEach(warning -> output.err().println("warning: " + warning));
      return output.publish(
          result,
          StressSummary.of(result),
          report.of(() -> StressPage.of(result), result.repeat()));
    }
  }

  private Experiment replayOf(Path file) {
    var saved = new SavedStress(file);
    Map<String, List<String>> typed = given(spec.commandLine().getParseResult());
    Map<String, String> kept = saved.options();
    if (typed.containsKey("barrier") || typed.containsKey("stacks") || typed.containsKey("fault")) {
      // The colour that went with the old ones may not suit these.
      kept.remove("allocate");
    }
    kept.keySet().removeAll(typed.keySet());
    typed.keySet().removeAll(Set.of("replay", "json", "report"));
    List<String> words = new ArrayList<>();
    kept.forEach((name, value) -> words.add("--" + name + "=" + value));
    typed.forEach(
        (name, values) ->
            words.add("--" + name + (name.equals("shrink") ? "" : "=" + String.join(",", values))));
    var repeated = new StressOptions();
    try {
      ParseResult parsed = Main.parserFor(repeated).parseArgs(words.toArray(String[]::new));
      output.spareInputsOf(parsed);
      return repeated.toExperiment(
          given(parsed).keySet(), saved.script(), repeatingCommand(), output.err());
    } catch (ParameterException mistake) {
      throw new BadInputException(file + ": " + mistake.getMessage(), mistake);
    }
  }

  /** The values of the options that were given, by their names without the dashes. */
  private static Map<String, List<String>> given(ParseResult parsed) {
    Map<String, List<String>> given = new LinkedHashMap<>();
    parsed
        .matchedOptionsSet()
        .forEach(
            option -> given.put(option.longestName().substring(2), option.originalStringValues()));
    return given;
  }

  private String repeatingCommand() {
    var command = new StringJoiner(" ").add("tricolor stress");
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      if (option.arity().max() == 0) {
        command.add(option.longestName());
      } else if (!NOT_REPEATED.contains(option.longestName())) {
        option
            .originalStringValues()
            .forEach(value -> command.add(option.longestName()).add(ReportOption.quote(value)));
      }
    }
    return command.toString();
  }
}
