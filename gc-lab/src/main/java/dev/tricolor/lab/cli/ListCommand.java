package dev.tricolor.lab.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tricolor list}. */
@Command(
    name = "list",
    description = "Lists the workloads, collectors, barriers and faults.",
    footer = "%nExample:%n  tricolor list")
final class ListCommand implements Callable<Integer> {
  @Mixin Output output;

  @Override
  public Integer call() {
    output.claim();
    Catalogue catalogue = Catalogue.builtIn();
    return output.publish(catalogue, catalogue.describe());
  }
}
