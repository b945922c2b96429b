package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.result.shard.Shard;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every setting of a stress run. A null one does not apply, or is left to the workload or the heap.
 *
 * @param durationMs for each seed
 * @param seed the first of {@code seeds} in a row
 */
public record StressConfig(
    String workload,
    Collector collector,
    String barrier,
    StackPolicy stacks,
    @Nullable Fault fault,
    Schedule schedule,
    int mutators,
    int markers,
    @Nullable Long heap,
    int gogc,
    int pause,
    int stepmul,
    double unprotected,
    Stealing stealing,
    int dequeCapacity,
    @Nullable Double durationMs,
    long seed,
    int seeds,
    @Nullable Shard shard) {

  /** The seeds that this shard runs, or all of them. */
  List<Long> ownSeeds() {
    Shard share = Objects.requireNonNullElse(shard, Shard.WHOLE);
    return IntStream.range(0, seeds).filter(share::owns).mapToObj(job -> seed + job).toList();
  }
}
