package dev.tricolor.lab.cli;

import dev.tricolor.lab.harness.Interruption;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.pauses.page.RunPage;
import dev.tricolor.lab.pauses.run.PeakLive;
import dev.tricolor.lab.pauses.run.Run;
import dev.tricolor.lab.pauses.run.RunConfig;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.pauses.run.RunSummary;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Csv;
import dev.tricolor.lab.result.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tricolor run}. */
@Command(
    name = "run",
    description = "Runs a workload on a collector, and reports its pauses, delays and costs.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  tricolor run --workload binary-trees:depth=16 --markers 2 --verify",
      "  tricolor run --workload splay --rate 500 --report splay.html"
    })
final class RunCommand implements Callable<Integer> {
  @Mixin RunOptions options;
  @Mixin ExportOptions exports;
  @Mixin Output output;
  @Mixin CsvOption csv;
  @Mixin ReportOption report;

  @Override
  public Integer call() {
    output.claim(csv.destination(), report.destination(), exports.trace(), exports.histogramLog());
    if (!options.recording && (exports.needEveryEvent() || report.isWanted())) {
      throw new BadInputException(
          "--trace, --hdr-log, --metrics-port and --report need --recording true");
    }
    RunConfig config = options.toConfig(new PeakLive(output.err()), output.err());
    try (var interruption = new Interruption();
        ExportOptions opened = exports) {
      List<Observer> observers = new ArrayList<>(opened.open(config, output));
      RunPage page = report.isWanted() ? new RunPage() : null;
      if (page != null) {
        observers.addAll(page.observers());
      }
      Consumer<String> warn = warning -> output.err().println("warning: " + warning);
      RunResult result = Run.execute(config, observers, interruption::isRequested, warn);
      result.warnings().forEach(warn);
      return output.publish(
          result,
          RunSummary.of(result),
          csv.of(() -> List.of(Csv.flatten(Json.document("run", result)))),
          report.of(() -> Objects.requireNonNull(page).of(result)));
    }
  }
}
