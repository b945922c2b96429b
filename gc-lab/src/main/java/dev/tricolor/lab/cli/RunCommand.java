package dev.tricolor.lab.cli;

import dev.tricolor.lab.run.Interruption;
import dev.tricolor.lab.run.Run;
import dev.tricolor.lab.run.RunConfig;
import dev.tricolor.lab.run.RunResult;
import dev.tricolor.lab.run.RunSummary;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tricolor run}. */
@Command(
    name = "run",
    description = "Runs a workload on a collector, and reports its cycles and pauses.",
    sortOptions = false,
    footer = "%nExample:%n  tricolor run --workload binary-trees:depth=16 --markers 2 --verify")
final class RunCommand implements Callable<Integer> {
  @Mixin RunOptions options;
  @Mixin Output output;

  @Override
  public Integer call() {
    output.checkWritable();
    RunConfig config = options.toConfig(output.err());
    try (var interruption = new Interruption()) {
      RunResult result = Run.execute(config, List.of(), interruption::isRequested);
      result.warnings().forEach(warning -> output.err().println("warning: " + warning));
      return output.publish(result, RunSummary.of(result));
    }
  }
}
