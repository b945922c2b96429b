package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.correctness.stress.Experiment;
import dev.tricolor.lab.correctness.stress.Schedule;
import dev.tricolor.lab.correctness.stress.StressConfig;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.shard.Shard;
import dev.tricolor.lab.workload.Adversary;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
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
      description = "In parallel, or in turns that the seed decides (default: threads).")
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
      description = "1 to 256 (default: 2, or 1 for a workload that ends).")
  @Nullable Integer mutators;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "For each seed (default: 10s, or to the workload's end).")
  @Nullable Duration duration;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the workload and the delays (default: 1).")
  long seed = 1;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Runs this many seeds, from --seed up (default: 1, or one for each shard).")
  @Nullable Integer seeds;

  @Mixin ShardOption sharding;
  @Mixin CollectorOptions collector;

  /** Checks the options, and then reads the workload, which may take a while. */
  Experiment toExperiment(String command, PrintWriter err) {
    Shard shard = sharding.shard();
    int shards = shard == null ? 1 : shard.count();
    int seedCount = Objects.requireNonNullElse(seeds, shards);
    checkRanges(seedCount, shards);
    Fault swapped = fault == null ? null : Names.choose("fault", fault, List.of(Fault.values()));
    if (swapped != null) {
      collector.defaultTo(swapped.collector());
    }
    Schedule chosen = Names.choose("schedule", schedule, List.of(Schedule.values()));
    NamedBarrier barrier = collector.resolveBarrier();
    HeapConfig heap = heapConfig(barrier, err);
    NamedWorkload named =
        workload.equals(Adversary.NAME) && roots.names.isEmpty()
            ? new NamedWorkload(workload, new Adversary())
            : NamedWorkload.resolve(workload, roots.names, err);
    boolean ends = named.program().hasEnd();
    Duration time = duration == null && !ends ? DEFAULT_DURATION : duration;
    var config =
        new StressConfig(
            named.name(),
            heap.collector(),
            barrier.name(),
            heap.stacks(),
            swapped,
            chosen,
            Objects.requireNonNullElse(mutators, ends ? 1 : 2),
            heap.markers(),
            heap.hasFixedCapacity() ? heap.capacity() : null,
            heap.gogc(),
            heap.pause(),
            heap.stepMultiplier(),
            heap.unprotected(),
            heap.stealing(),
            heap.dequeCapacity(),
            time == null ? null : time.toNanos() / 1e6,
            seed,
            seedCount,
            shard);
    return new Experiment(config, named.program(), barrier, heap, command);
  }

  private HeapConfig heapConfig(NamedBarrier barrier, PrintWriter err) {
    HeapConfig.Builder builder = collector.toConfig(barrier, err);
    return builder.markers(Objects.requireNonNullElse(collector.markers, DEFAULT_MARKERS)).build();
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
