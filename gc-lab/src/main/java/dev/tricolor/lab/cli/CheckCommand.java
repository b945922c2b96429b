package dev.tricolor.lab.cli;

import static java.util.Objects.requireNonNullElse;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.check.Bounds;
import dev.tricolor.lab.correctness.check.CheckConfig;
import dev.tricolor.lab.correctness.check.CheckResult;
import dev.tricolor.lab.correctness.check.Checker;
import dev.tricolor.lab.correctness.check.Finding;
import dev.tricolor.lab.correctness.check.SearchBudget;
import dev.tricolor.lab.correctness.check.VerdictTable;
import dev.tricolor.lab.correctness.explain.PlayerPages;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.Quantities;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Can any interleaving make a barrier lose an object?",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  tricolor check --barrier dijkstra --stacks once",
      "  tricolor check --barrier My.java --mutators 2 --slots 1 --memory tso",
      "  tricolor check --all --report verdicts.html"
    })
final class CheckCommand implements Callable<Integer> {
  @Option(
      names = "--collector",
      paramLabel = "NAME",
      description = "Take the barrier and the stack policy from this preset (default: go).")
  @Nullable Collector collector;

  @Option(
      names = "--barrier",
      paramLabel = "NAME|FILE.java",
      description = "The barrier (default: hybrid).")
  @Nullable String barrier;

  @Option(
      names = "--stacks",
      paramLabel = "once|snapshot|rescan",
      description = "When stacks are scanned (default: once).")
  @Nullable StackPolicy stacks;

  @Option(
      names = "--memory",
      paramLabel = "sc|tso",
      description = "Sequential consistency, or store buffers as on x86 (default: sc).")
  @Nullable String memory;

  @Option(
      names = "--all",
      description = "Try every barrier, stack policy and memory model that is not given.")
  boolean all;

  @Option(names = "--objects", paramLabel = "N", description = "Objects (default: 2).")
  int objects = 2;

  @Option(names = "--fields", paramLabel = "N", description = "Fields of each (default: 1).")
  int fields = 1;

  @Option(names = "--mutators", paramLabel = "N", description = "Mutators (default: 1).")
  int mutators = 1;

  @Option(names = "--slots", paramLabel = "N", description = "Stack slots of each (default: 2).")
  int slots = 2;

  @Option(
      names = "--buffer",
      paramLabel = "N",
      description = "Stores that a mutator can hold back under TSO (default: 1).")
  int buffer = 1;

  @Option(
      names = {"--time-limit", "--duration"},
      paramLabel = "TIME",
      description = "Give up after this long (default: 10m).")
  Duration timeLimit = Duration.ofMinutes(10);

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Give up after this many states (default: 800m, or when memory is full).")
  String maxStates = String.valueOf(SearchBudget.MAX_STATES);

  @Mixin Output output;
  @Mixin ReportOption report;

  @Override
  public Integer call() {
    output.checkWritable();
    report.checkWritable();
    CheckConfig config = config();
    var budget = new SearchBudget(timeLimit, config.maxStates(), output.err()::println);
    List<Finding> findings =
        config.questions().stream()
            .map(question -> Checker.answer(question, config.bounds(), budget))
            .toList();
    var table = new VerdictTable(config, findings);
    report.write(() -> PlayerPages.ofVerdicts(table));
    Finding first = findings.getFirst();
    return all
        ? output.publish(table, table.text())
        : output.publish(new CheckResult(config, first), first.story().text());
  }

  private CheckConfig config() {
    if (collector != null && !CollectorFacts.of(collector).hasMarkingBarrier()) {
      throw new BadInputException(
          "check models marking under a barrier, and "
              + collector
              + " has none: it "
              + CollectorFacts.of(collector).summary()
              + ", so nothing can interleave. 'tricolor stress' takes every collector.");
    }
    if (!all) {
      collector = requireNonNullElse(collector, Collector.GO);
      memory = requireNonNullElse(memory, MemoryModel.SC.toString());
    }
    if (collector != null) {
      barrier = requireNonNullElse(barrier, collector.barrier().toString());
      stacks = requireNonNullElse(stacks, collector.stacks());
    }
    return new CheckConfig(
        barrier == null ? null : NamedBarrier.resolve(barrier),
        stacks,
        memory == null ? null : Names.choose("memory model", memory, List.of(MemoryModel.values())),
        new Bounds(objects, fields, mutators, slots, buffer),
        timeLimit.toMillis(),
        Quantities.parseCount(maxStates));
  }
}
