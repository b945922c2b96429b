package dev.tricolor.concurrent.internal.collector;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.Layout;
import java.util.List;
import java.util.Set;

/**
 * What a collector says of itself. Help, warnings, results and the contract tests all read this.
 *
 * @param invariants what a verified cycle has shown, in a few words
 * @param newborn the colour of an object that is allocated during marking
 * @param options its own settings
 * @param pauses the kinds that its cycles have
 */
public record Description(
    String summary,
    String invariants,
    BuiltInBarrier barrier,
    StackPolicy stacks,
    Color newborn,
    List<Tunable> options,
    Set<PauseKind> pauses,
    Set<Trait> traits,
    Factory factory) {

  /** What others need to know of a collector, without knowing which it is. */
  public enum Trait {
    /** It has threads, which {@code markers} counts. */
    THREADS,
    /** They work while mutators do. */
    CONCURRENT,
    /** Unless its markers are given, it marks on idle cores too. */
    MARKS_ON_IDLE_CORES,
    /** Mutators run while it marks, under a barrier and a stack policy that may be replaced. */
    MARKING_BARRIER,
    /** It copies all that is live out of a region, whose addresses are its own. */
    COPIES,
    /** It moves some objects from span to span, to empty them. */
    COMPACTS,
    /** A reference spends two of its bits on a colour. */
    COLORED_REFERENCES,
    /** It frees an object as soon as nothing refers to it, between cycles too. */
    COUNTS,
    /** Some cycles collect only young objects, and a barrier is always on. */
    GENERATIONAL,
    /** Half of the heap is kept empty, to copy into. */
    COPY_RESERVE,
    /** It fills a heap whose size was chosen, in place of growing by GOGC. */
    FILLS_FIXED_HEAP
  }

  /** Makes the running collector, whose threads have not started. */
  public interface Factory {
    Plan create(HeapConfig config, World world, Seams seams);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean takes(String option) {
    return options.stream().anyMatch(own -> own.name().equals(option));
  }

  /** The same settings, but with its own barrier if it has no use for another. */
  public HeapConfig inForce(HeapConfig config) {
    return has(Trait.MARKING_BARRIER)
        ? config
        : config.toBuilder().barrier(barrier.barrier()).stacks(stacks).allocate(newborn).build();
  }

  /** Colours take bits from a reference, and room to copy into takes half of what it can reach. */
  public long maxCapacity() {
    return Layout.MAX_ARENA_BYTES / (has(Trait.COLORED_REFERENCES) ? 4 : has(Trait.COPIES) ? 2 : 1);
  }
}
