package dev.tricolor.lab.pauses.run;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.Remembering;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.workload.NamedWorkload;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every setting of one run. A null one does not apply, or is left to the workload.
 *
 * @param markerDuty the share of its time that a marker works for while no core is idle
 * @param heap the arena's capacity in bytes
 * @param fixedHeap whether that was chosen, and is not just a large reservation
 * @param multiple what it was worked out from, if it was not given in bytes
 */
public record RunConfig(
    NamedWorkload workload,
    Collector collector,
    NamedBarrier barrier,
    StackPolicy stacks,
    String allocate,
    int mutators,
    int markers,
    double markerDuty,
    long heap,
    boolean fixedHeap,
    @JsonUnwrapped @Nullable HeapMultiple multiple,
    @JsonAnyGetter Map<String, Object> collectorSettings,
    Stealing stealing,
    int dequeCapacity,
    boolean verify,
    @Nullable Double durationMs,
    double warmupMs,
    @JsonUnwrapped Timing timing,
    long seed,
    @JsonIgnore HeapConfig heapConfig) {

  public static final int MAX_MUTATORS = 256;

  public static RunConfig of(
      NamedWorkload workload,
      NamedBarrier barrier,
      HeapConfig heap,
      int mutators,
      @Nullable Duration duration,
      Duration warmup,
      Timing timing,
      long seed) {
    return of(workload, barrier, heap, null, mutators, duration, warmup, timing, seed);
  }

  public static RunConfig of(
      NamedWorkload workload,
      NamedBarrier barrier,
      HeapConfig heap,
      @Nullable HeapMultiple multiple,
      int mutators,
      @Nullable Duration duration,
      Duration warmup,
      Timing timing,
      long seed) {
    Collector collector = heap.collector();
    return new RunConfig(
        workload,
        collector,
        barrier,
        heap.stacks(),
        Labels.of(heap.allocates()),
        mutators,
        heap.markers(),
        heap.markerDuty(),
        heap.capacity(),
        heap.hasFixedCapacity(),
        multiple,
        CollectorFacts.settings(heap),
        heap.stealing(),
        heap.dequeCapacity(),
        heap.verify(),
        duration == null ? null : duration.toNanos() / 1e6,
        warmup.toNanos() / 1e6,
        timing,
        seed,
        heap);
  }

  /** Whether markers work while mutators do. */
  public boolean marksConcurrently() {
    return CollectorFacts.of(collector).isConcurrent();
  }

  /**
   * Whether the duration lets a workload that ends reach its end. Its operations may differ in
   * size, so costs compare only over whole passes.
   */
  boolean runsWholePasses() {
    return multiple != null && workload.program().hasEnd() && timing.rate() == null;
  }

  /** How many threads can be runnable at once. */
  int threads() {
    return marksConcurrently() ? mutators + markers : Math.max(mutators, markers);
  }

  /** Whether this barrier and these settings are known to lose nothing. */
  public static boolean isKnownSafe(NamedBarrier barrier, HeapConfig heap) {
    // An unprotected object can lose a reference to a stack, which only a rescan then finds.
    boolean coversUnprotected = heap.unprotected() == 0 || heap.stacks() == StackPolicy.RESCAN;
    boolean coversNewborns =
        heap.allocates() == Color.BLACK
            || Stream.of(Collector.values())
                .anyMatch(
                    preset ->
                        preset.allocates() == Color.WHITE
                            && preset.stacks() == heap.stacks()
                            && preset.barrier().barrier().equals(barrier.barrier()));
    if (CollectorFacts.of(heap.collector()).takes("remember")
        && !(heap.remembering() instanceof Remembering)) {
      return false;
    }
    return !CollectorFacts.of(heap.collector()).hasMarkingBarrier()
        || (barrier.isKnownSafeWith(heap.stacks()) && coversUnprotected && coversNewborns);
  }
}
