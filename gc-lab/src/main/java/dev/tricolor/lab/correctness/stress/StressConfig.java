package dev.tricolor.lab.correctness.stress;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.result.shard.Shard;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every setting of a stress run. A null one does not apply, is left to the workload or the heap, or
 * was not recorded by the release that wrote the result.
 *
 * @param own the collector's own options, in force
 * @param drawn the options that episodes vary. For these, the value here is the one that ships.
 * @param durationMs for each seed
 * @param seed the first of {@code seeds} in a row
 */
public record StressConfig(
    String workload,
    @Nullable List<String> roots,
    Collector collector,
    String barrier,
    StackPolicy stacks,
    @Nullable String allocate,
    @Nullable Fault fault,
    Schedule schedule,
    int mutators,
    int markers,
    @Nullable Long heap,
    int gogc,
    int pause,
    int stepmul,
    double unprotected,
    @JsonAnyGetter @JsonAnySetter Map<String, Object> own,
    Stealing stealing,
    int dequeCapacity,
    @Nullable List<String> drawn,
    @Nullable Double durationMs,
    long seed,
    int seeds,
    @Nullable Shard shard) {

  /** Results have always had these, whichever collector ran, so they have components. */
  private static final Set<String> ALWAYS_THERE = Set.of("gogc", "pause", "stepmul", "unprotected");

  public StressConfig {
    own = new TreeMap<>(own);
    own.keySet().removeAll(ALWAYS_THERE);
  }

  /** The seeds that this shard runs, or all of them. */
  List<Long> ownSeeds() {
    Shard share = Objects.requireNonNullElse(shard, Shard.WHOLE);
    return IntStream.range(0, seeds).filter(share::owns).mapToObj(job -> seed + job).toList();
  }

  boolean draws(String option) {
    return drawn != null && drawn.contains(option);
  }
}
