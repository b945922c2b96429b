package dev.tricolor.lab.cli;

import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.explain.Explanation;
import dev.tricolor.lab.correctness.explain.Game;
import dev.tricolor.lab.correctness.explain.GameServer;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Outcome;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "What happens during marking, step by step?",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  tricolor explain lost-object",
      "  tricolor explain --report tour.html",
      "  tricolor explain graph.txt --markers 2",
      "  tricolor explain --serve"
    })
final class ExplainCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "EXAMPLE|FILE",
      description =
          "An example, a graph file or a result of check or stress --shrink. Without one, the examples are listed,"
              + " and a report holds them all.")
  @Nullable String subject;

  @Option(
      names = "--barrier",
      paramLabel = "NAME|FILE.java",
      description = "Play an example's moves, or the game, with this barrier.")
  @Nullable String barrier;

  @Option(
      names = "--stacks",
      paramLabel = "once|snapshot|rescan",
      description = "Likewise, with this stack policy.")
  @Nullable StackPolicy stacks;

  @Option(names = "--markers", paramLabel = "N", description = "For a graph file (default: 1).")
  int markers = 1;

  @Mixin RootsOption roots;

  @Option(names = "--serve", description = "Play the mutator yourself, in a browser.")
  boolean serve;

  @Option(names = "--port", paramLabel = "N", description = "For --serve (default: a free port).")
  int port;

  @Mixin Output output;
  @Mixin ReportOption report;

  @Override
  public Integer call() {
    output.checkWritable();
    report.checkWritable();
    NamedBarrier named = barrier == null ? null : NamedBarrier.resolve(barrier);
    if (serve) {
      return serve(new Game(named, stacks));
    }
    var config = new Explanation.Config(subject, named, stacks, markers, roots.names);
    Explanation explanation = Explanation.of(config, output.err());
    report.write(explanation::page);
    return output.publish(explanation, subject == null ? Explanation.menu() : explanation.text());
  }

  private int serve(Game game) {
    if (subject != null || report.isWanted()) {
      throw new BadInputException(
          "--serve takes its graph from the page, so it goes without an example, a file or --report");
    }
    try (var server = new GameServer(game, port, report.typedCommand())) {
      output.command.commandLine().getOut().println("Open " + server.url() + " (Ctrl-C stops it)");
      new CountDownLatch(1).await();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
    return Outcome.DONE.exitCode();
  }
}
