package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.explain.Explanation;
import dev.tricolor.lab.correctness.explain.Game;
import dev.tricolor.lab.correctness.explain.GameServer;
import dev.tricolor.lab.correctness.explain.WatchedRun;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Outcome;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "What happens, step by step?",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  tricolor explain lost-object",
      "  tricolor explain --report tour.html",
      "  tricolor explain graph.txt --markers 2",
      "  tricolor explain --collector semispace",
      "  tricolor explain graph.txt --collector nursery --report nursery.html",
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
      names = "--collector",
      paramLabel = "NAME",
      description =
          "Watch this real collector at work on the example or the graph, or on a small graph without either.")
  @Nullable Collector collector;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For --collector: seeds the schedule (default: 1).")
  @Nullable Long seed;

  @Option(
      names = "--barrier",
      paramLabel = "NAME|FILE.java",
      description = "Play an example's moves, the game or the collector with this barrier.")
  @Nullable String barrier;

  @Option(
      names = "--stacks",
      paramLabel = "once|snapshot|rescan",
      description = "Likewise, with this stack policy.")
  @Nullable StackPolicy stacks;

  @Option(
      names = "--markers",
      paramLabel = "N",
      description = "For a graph file or --collector (default: 1).")
  int markers = 1;

  @Mixin RootsOption roots;
  @Mixin AllocateOption allocate;
  @Mixin OwnOptions own;

  @Option(
      names = "--serve",
      description = "Play the mutator yourself against the model of marking, in a browser.")
  boolean serve;

  @Option(names = "--port", paramLabel = "N", description = "For --serve (default: a free port).")
  int port;

  @Mixin Output output;
  @Mixin ReportOption report;

  @Override
  public Integer call() {
    output.claim(report.destination());
    NamedBarrier named = barrier == null ? null : NamedBarrier.resolve(barrier);
    WatchedRun watch = watch(named);
    if (serve) {
      return serve(new Game(named, stacks));
    }
    var config = new Explanation.Config(subject, named, stacks, markers, roots.names, watch);
    Explanation explanation = Explanation.of(config, output.err());
    return output.publish(
        explanation,
        subject == null && watch == null ? Explanation.menu() : explanation.text(),
        report.of(explanation::page));
  }

  private @Nullable WatchedRun watch(@Nullable NamedBarrier named) {
    if (collector == null) {
      needsCollector("seed", seed);
      needsCollector("allocate", allocate.name);
      own.forEachGiven((option, value) -> needsCollector(option.name(), value));
      return null;
    }
    if (serve) {
      throw new BadInputException(
          "--serve plays against the model of marking, so it goes without --collector. To watch "
              + collector
              + " in a browser, use --report FILE.html");
    }
    if (markers != 1 && !CollectorFacts.of(collector).hasThreads()) {
      output.err().println("warning: --markers has no effect on the " + collector + " collector");
    }
    CollectorOptions options = CollectorOptions.of(collector, barrier, stacks, allocate, own);
    NamedBarrier resolved = options.inForce(named);
    return new WatchedRun(
        options.toConfig(resolved, output.err()).build(),
        resolved,
        Objects.requireNonNullElse(seed, 1L));
  }

  private static void needsCollector(String option, @Nullable Object value) {
    if (value != null) {
      throw new BadInputException("--" + option + " needs --collector NAME");
    }
  }

  private int serve(Game game) {
    if (subject != null || report.isWanted() || output.wantsJson()) {
      throw new BadInputException(
          "--serve takes its graph from the page, so it goes without an example, a file, --json or --report");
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
