package dev.tricolor.lab.cli;

import dev.tricolor.lab.harness.Interruption;
import dev.tricolor.lab.pauses.compare.CompareConfig;
import dev.tricolor.lab.pauses.compare.CompareResult;
import dev.tricolor.lab.pauses.compare.CompareSummary;
import dev.tricolor.lab.pauses.compare.CrossProduct;
import dev.tricolor.lab.pauses.compare.Figure;
import dev.tricolor.lab.pauses.compare.FreshJvm;
import dev.tricolor.lab.pauses.compare.InterleavedRounds;
import dev.tricolor.lab.pauses.compare.RunFigures;
import dev.tricolor.lab.pauses.compare.Setting;
import dev.tricolor.lab.pauses.compare.Variation;
import dev.tricolor.lab.pauses.run.PeakLive;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

/** {@code tricolor compare}. */
@Command(
    name = "compare",
    description =
        "Runs every combination of the varied options in fresh JVMs, and says which differences are real.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  tricolor compare --vary collector=stw,go --vary objects=100k,1m --duration 2s",
      "  tricolor compare --vary collector=all --vary heap=2x,4x --report costs.html"
    })
final class CompareCommand implements Callable<Integer> {
  private static final Range REPEATS = new Range("--repeat", 1, 10_000);

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "OPTION=A,B",
      description =
          "An option below, or a key of the workload, and its values; or collector=all. Repeatable.")
  List<String> vary = new ArrayList<>();

  @Option(names = "--repeat", paramLabel = "N", description = "Runs of each setting (default: 5).")
  int repeat = 5;

  @Option(
      names = "--show",
      split = ",",
      paramLabel = "FIGURE",
      description =
          "The figures to print: any of run's JSON, such as barrierHits or pauses.maxUs. JSON and CSV hold them all.")
  List<String> show = new ArrayList<>();

  @Mixin RunOptions options;
  @Mixin ShardOption shard;
  @Mixin Output output;
  @Mixin CsvOption csv;
  @Mixin ReportOption report;
  @Spec CommandSpec command;

  @Override
  public Integer call() {
    output.claim(csv.destination(), report.destination());
    REPEATS.check(repeat);
    List<Figure> shown =
        show.stream().flatMap(name -> RunFigures.choose(name).stream()).distinct().toList();
    List<Variation> variations = vary.stream().map(Variation::parse).toList();
    List<Setting> settings = settings(variations);
    var config = CompareConfig.of(variations, repeat, shard.shard(), settings);
    try (var interruption = new Interruption()) {
      var jvm = new FreshJvm(Main.class, interruption::isRequested);
      CompareResult result = InterleavedRounds.play(config, settings, jvm::run, output.err());
      var summary = new CompareSummary(result);
      return output.publish(
          result, summary.text(shown), csv.of(summary::csv), report.of(() -> summary.page(shown)));
    }
  }

  /** Checks every setting now, so that a mistake does not show up an hour into the runs. */
  private List<Setting> settings(List<Variation> variations) {
    List<String> names = new ArrayList<>();
    Map<String, String> fixed = new LinkedHashMap<>();
    for (OptionSpec option : CommandSpec.forAnnotatedObject(new RunOptions()).options()) {
      String name = option.longestName().substring("--".length());
      names.add(name);
      OptionSpec given = command.commandLine().getParseResult().matchedOption(name);
      if (given != null) {
        fixed.put(
            name,
            given.negatable() || given.arity().max() == 0
                ? String.valueOf(given.<Boolean>getValue())
                : String.join(",", given.originalStringValues()));
      }
    }
    var messages = new StringWriter();
    var peaks = new PeakLive(output.err());
    List<Setting> settings =
        new CrossProduct(fixed, variations, names)
            .settings(arguments -> configure(arguments, peaks, new PrintWriter(messages)));
    IgnoredOptions.gather(
            messages
                .toString()
                .lines()
                .filter(line -> line.startsWith("warning:"))
                .distinct()
                .toList())
        .forEach(output.err()::println);
    return settings;
  }

  private static JsonNode configure(List<String> arguments, PeakLive peaks, PrintWriter err) {
    var parsed = new RunOptions();
    try {
      Main.parserFor(parsed).parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException mistake) {
      throw new BadInputException(String.valueOf(mistake.getMessage()), mistake);
    }
    return Json.MAPPER.valueToTree(parsed.toConfig(peaks, err));
  }
}
