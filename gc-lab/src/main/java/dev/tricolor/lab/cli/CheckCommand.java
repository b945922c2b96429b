package dev.tricolor.lab.cli;

import static java.util.Objects.requireNonNullElse;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.check.Bounds;
import dev.tricolor.lab.correctness.check.CheckConfig;
import dev.tricolor.lab.correctness.check.CheckResult;
import dev.tricolor.lab.correctness.check.Checker;
import dev.tricolor.lab.correctness.check.Finding;
import dev.tricolor.lab.correctness.check.Question;
import dev.tricolor.lab.correctness.check.SearchBudget;
import dev.tricolor.lab.correctness.check.VerdictTable;
import dev.tricolor.lab.correctness.explain.PlayerPages;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.Interruption;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.workload.source.SourceFile;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Can any interleaving make a barrier lose an object?",
    sortOptions = false,
    footerHeading =
        "%nWith no bound, each search widens by itself for about 30 s. Those of --all on built-in barriers stop sooner.%n%nExamples:%n",
    footer = {
      "  tricolor check --barrier dijkstra --stacks once",
      "  tricolor check --barrier My.java --mutators 2 --slots 1 --memory tso",
      "  tricolor check --all --report verdicts.html"
    })
final class CheckCommand implements Callable<Integer> {
  @Option(
      names = "--collector",
      paramLabel = "NAME",
      description =
          "Take the barrier, the stack policy and the colour of new objects from this preset (default: go).")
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

  @Mixin AllocateOption allocate;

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
  @Nullable Integer objects;

  @Option(names = "--fields", paramLabel = "N", description = "Fields of each (default: 1).")
  @Nullable Integer fields;

  @Option(names = "--mutators", paramLabel = "N", description = "Mutators (default: 1).")
  @Nullable Integer mutators;

  @Option(names = "--slots", paramLabel = "N", description = "Stack slots of each (default: 2).")
  @Nullable Integer slots;

  @Option(
      names = "--buffer",
      paramLabel = "N",
      description = "Stores that a mutator can hold back under TSO (default: 1).")
  @Nullable Integer buffer;

  @Option(
      names = "--operations",
      paramLabel = "basic|all",
      description =
          "'all' adds swap, compare-and-set and range copies (default: all while widening, or else basic).")
  @Nullable String operations;

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description = "Cycles in a row (default: 2 while widening, or else 1).")
  @Nullable Integer cycles;

  @Option(
      names = {"--time-limit", "--duration"},
      paramLabel = "TIME",
      description = "Give up after this long (default: 10m).")
  Duration timeLimit = Duration.ofMinutes(10);

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Give up after this many states (default: 800m, or when memory is full).")
  long maxStates = SearchBudget.MAX_STATES;

  @Option(names = "--remember", hidden = true)
  @Nullable String remember;

  @Mixin Output output;
  @Mixin ReportOption report;

  @Override
  public Integer call() {
    if (remember != null) {
      throw noGenerations("--remember " + remember);
    }
    output.claim(report.destination());
    CheckConfig config = config();
    try (var interruption = new Interruption()) {
      var budget =
          new SearchBudget(
              timeLimit, config.maxStates(), output.err()::println, interruption::isRequested);
      List<Finding> findings =
          config.questions().stream().map(question -> answer(question, config, budget)).toList();
      var table = new VerdictTable(config, findings, interruption.isRequested());
      Output.Form page = report.of(() -> PlayerPages.ofVerdicts(table));
      Finding first = findings.getFirst();
      return all
          ? output.publish(table, table.text(), page)
          : output.publish(
              new CheckResult(config, first, table.interrupted()), first.story().text(), page);
    }
  }

  /** A table that widens in full takes minutes, so it tells each verdict as it comes. */
  private Finding answer(Question question, CheckConfig config, SearchBudget budget) {
    Finding finding = Checker.answer(question, config.widening(), budget);
    if (all && config.widen() && !config.brief()) {
      output.err().println(finding.column() + ": " + finding.verdict());
    }
    return finding;
  }

  private CheckConfig config() {
    if (collector != null) {
      requireModelled(collector);
    }
    if (!all) {
      collector = requireNonNullElse(collector, Collector.GO);
      memory = requireNonNullElse(memory, MemoryModel.SC.toString());
    }
    if (collector != null) {
      barrier = requireNonNullElse(barrier, collector.barrier().toString());
      stacks = requireNonNullElse(stacks, collector.stacks());
    }
    boolean brief = all && (barrier == null || !SourceFile.isNamedBy(barrier));
    boolean widen = Stream.of(objects, fields, mutators, slots, buffer).allMatch(Objects::isNull);
    return new CheckConfig(
        barrier == null ? null : NamedBarrier.resolve(barrier),
        stacks,
        memory == null ? null : Names.choose("memory model", memory, List.of(MemoryModel.values())),
        newborn(),
        bounds(widen && !brief),
        widen,
        brief,
        timeLimit.toMillis(),
        maxStates);
  }

  private static BadInputException noGenerations(String subject) {
    return new BadInputException(
        "check models one marking, and no generations, so it cannot judge "
            + subject
            + ". 'tricolor stress' takes every collector, and --remember.");
  }

  private void requireModelled(Collector preset) {
    CollectorFacts facts = CollectorFacts.of(preset);
    if (facts.isGenerational()) {
      throw noGenerations(preset.toString());
    }
    if (!facts.hasMarkingBarrier()) {
      throw new BadInputException(
          "check models marking under a barrier, and %s has none: it %s%s. 'tricolor stress' takes every collector."
              .formatted(
                  preset,
                  facts.summary(),
                  facts.onlyStopsTheWorld() ? ", so nothing can interleave" : ""));
    }
    if (facts.takes("unprotected")) {
      noteUnmodelled(preset + "'s unprotected objects, which have no barrier");
    }
    if (facts.moves()) {
      noteUnmodelled(preset + "'s recorded slots and evacuations, only its marking");
    }
  }

  private void noteUnmodelled(String parts) {
    output.err().println("note: check does not model " + parts + ". 'tricolor stress' runs them.");
  }

  /** As in a real heap, a preset's colour goes only with its own barrier and stack policy. */
  private Color newborn() {
    Color preset =
        !all
                && collector != null
                && collector.barrier().toString().equals(barrier)
                && collector.stacks() == stacks
            ? collector.allocates()
            : Color.BLACK;
    return requireNonNullElse(allocate.color(), preset);
  }

  private Bounds bounds(boolean inFull) {
    Operations usual = inFull ? Operations.ALL : Operations.BASIC;
    return new Bounds(
        requireNonNullElse(objects, 2),
        requireNonNullElse(fields, 1),
        requireNonNullElse(mutators, 1),
        requireNonNullElse(slots, 2),
        requireNonNullElse(buffer, 1),
        operations == null
            ? usual
            : Names.choose("set of operations", operations, List.of(Operations.values())),
        requireNonNullElse(cycles, inFull ? 2 : 1));
  }
}
