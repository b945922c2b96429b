package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.correctness.stress.Experiment;
import dev.tricolor.lab.correctness.stress.Schedule;
import dev.tricolor.lab.correctness.stress.StressConfig;
import dev.tricolor.lab.correctness.stress.episode.Subject;
import dev.tricolor.lab.correctness.stress.program.Adversary;
import dev.tricolor.lab.correctness.stress.shrink.Script;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.shard.Shard;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe a stress run. */
final class StressOptions {
  private static final Duration DEFAULT_DURATION = Duration.ofSeconds(10);
  private static final int MAX_SEEDS = 1_000_000;

  /** Some races are between two markers, and a number that is given keeps the clock out of it. */
  private static final int DEFAULT_MARKERS = 2;

  @Option(
      names = "--fault",
      paramLabel = "NAME",
      description = "Swaps in a faulty part from 'tricolor list'.")
  @Nullable String fault;

  @Option(
      names = "--schedule",
      paramLabel = "threads|seeded",
      description = "In parallel, or in turns that the seed decides (default: episodes of both).")
  String schedule = Schedule.THREADS.toString();

  @Option(
      names = "--workload",
      paramLabel = "NAME[:KEY=VALUE,...]|FILE",
      description = "From 'tricolor list', or a heap dump or graph (default: adversary).")
  String workload = Adversary.NAME;

  @Mixin RootsOption roots;

  @Option(
      names = "--mutators",
      paramLabel = "N",
      description = "1 to 256 (default: drawn; for a --workload 2, or 1 if it ends).")
  @Nullable Integer mutators;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "For each seed (default: 10s, or to the workload's end).")
  @Nullable Duration duration;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the programs, settings and schedules (default: 1).")
  long seed = 1;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Runs this many seeds, from --seed up (default: 1, or one for each shard).")
  @Nullable Integer seeds;

  @Option(
      names = "--shrink",
      description = "Finds a loss under a seeded schedule, and cuts it down to a few operations.")
  boolean shrink;

  @Mixin ShardOption sharding;
  @Mixin CollectorOptions collector;

  /**
   * Checks the options, and then reads the workload, which may take a while.
   *
   * @param given the names of the options that were given, without their dashes
   * @param script the one episode to run, or null to draw them
   */
  Experiment toExperiment(
      Set<String> given, @Nullable Script script, String command, PrintWriter err) {
    Shard shard = sharding.shard();
    int shards = shard == null ? 1 : shard.count();
    int seedCount = Objects.requireNonNullElse(seeds, shards);
    checkRanges(seedCount, shards);
    Fault swapped = fault == null ? null : Names.choose("fault", fault, List.of(Fault.values()));
    if (swapped != null) {
      collector.defaultTo(swapped.collector());
    }
    Schedule chosen = schedule(given, script != null);
    collector.expectCompaction();
    NamedBarrier barrier = collector.resolveBarrier();
    HeapConfig heap = collector.toConfig(barrier, err).build();
    Color newborn = newborn(heap, swapped);
    NamedWorkload named = isGenerated() ? null : NamedWorkload.resolve(workload, roots.names, err);
    boolean ends = named != null && named.program().hasEnd();
    List<String> drawn = drawn(heap.collector(), given, ends);
    int markers =
        heap.toBuilder()
            .markers(Objects.requireNonNullElse(collector.markers, DEFAULT_MARKERS))
            .build()
            .markers();
    Duration time = duration == null && !ends ? DEFAULT_DURATION : duration;
    var config =
        new StressConfig(
            named == null ? workload : named.name(),
            roots.names.isEmpty() ? null : roots.names,
            heap.collector(),
            // The result must say that a barrier which was named never ran.
            Objects.requireNonNullElse(collector.barrier, barrier.name()),
            heap.stacks(),
            Labels.of(newborn),
            swapped,
            chosen,
            Objects.requireNonNullElse(mutators, ends ? 1 : 2),
            markers,
            heap.hasFixedCapacity() ? heap.capacity() : null,
            heap.gogc(),
            heap.pause(),
            heap.stepMultiplier(),
            heap.unprotected(),
            CollectorFacts.settings(heap),
            heap.stealing(),
            heap.dequeCapacity(),
            drawn,
            time == null ? null : time.toNanos() / 1e6,
            seed,
            seedCount,
            shard);
    var subject =
        new Subject(
            heap,
            barrier,
            swapped,
            markers,
            config.mutators(),
            drawn,
            named == null ? null : named.program());
    return new Experiment(config, subject, shrink, script, command);
  }

  private boolean isGenerated() {
    return workload.equals(Adversary.NAME) && roots.names.isEmpty();
  }

  private Schedule schedule(Set<String> given, boolean isScripted) {
    Schedule chosen = Names.choose("schedule", schedule, List.of(Schedule.values()));
    if (!shrink && !isScripted) {
      return chosen;
    }
    String option = shrink ? "--shrink" : "--replay of a shrunk loss";
    if (given.contains("schedule") && chosen != Schedule.SEEDED) {
      throw new BadInputException(option + " needs runs that repeat, so not --schedule " + chosen);
    }
    if (!isGenerated()) {
      throw new BadInputException(
          option
              + " works on the programs that stress generates, and a workload's code cannot be cut. Leave out --workload.");
    }
    return Schedule.SEEDED;
  }

  private Color newborn(HeapConfig heap, @Nullable Fault swapped) {
    Color newborn = swapped == null ? heap.allocates() : swapped.allocates(heap.allocates());
    if (collector.allocate.color() != null && collector.allocate.color() != newborn) {
      throw new BadInputException(
          "--fault " + swapped + " contradicts --allocate " + collector.allocate.name);
    }
    return newborn;
  }

  /** A workload that was given has a size of its own, and may wait in ways that take no turns. */
  private List<String> drawn(Collector preset, Set<String> given, boolean ends) {
    List<String> drawn = new ArrayList<>(Subject.drawable(preset));
    if (isGenerated()) {
      drawn.addAll(
          shrink
              ? List.of("heap", "mutators", "workload")
              : List.of("heap", "mutators", "workload", "schedule"));
    }
    drawn.removeAll(given);
    // Its one episode is the run that was asked for.
    return ends && duration == null ? List.of() : drawn;
  }

  private void checkRanges(int seedCount, int shards) {
    Range.MUTATORS.check(mutators);
    new Range(shards == 1 ? "--seeds" : "--seeds, for these shards,", shards, MAX_SEEDS)
        .check(seedCount);
    new Range("--seed", Long.MIN_VALUE, Long.MAX_VALUE - seedCount + 1).check(seed);
    if (duration != null && duration.isZero()) {
      throw new BadInputException("--duration must be more than 0");
    }
  }
}
