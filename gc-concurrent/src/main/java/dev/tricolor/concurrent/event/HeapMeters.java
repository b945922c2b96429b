package dev.tricolor.concurrent.event;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Feeds one heap's events to Micrometer meters, whose names start with {@code tricolor}. Give each
 * heap its own. In one registry, the meters of the second have the tag {@code heap=2}, and so on.
 */
public final class HeapMeters implements HeapListener {
  private static final Map<MeterRegistry, Integer> NUMBERS = new WeakHashMap<>();

  private final Map<PauseKind, Timer> pauses = new EnumMap<>(PauseKind.class);
  private final Map<DelayCause, Timer> delays = new EnumMap<>(DelayCause.class);
  private final Timer safepoints;
  private final Timer cycles;
  private final Counter allocated;
  private final Counter steals;
  private final Counter barrierHits;
  private volatile @Nullable CycleReport last;

  private final Tags heap;

  public HeapMeters(MeterRegistry registry) {
    heap = claimNumber(registry);
    for (PauseKind kind : PauseKind.values()) {
      pauses.put(
          kind,
          timer("pause", "Pauses, from request to release")
              .tag("kind", kind.toString())
              .register(registry));
    }
    for (DelayCause cause : DelayCause.values()) {
      delays.put(
          cause,
          timer("delay", "Time that mutators lost to the collector")
              .tag("cause", cause.toString())
              .register(registry));
    }
    safepoints = timer("safepoint", "Time for all mutators to stop").register(registry);
    cycles =
        timer("cycle", "Cycles, from the first pause to the end of the sweep").register(registry);
    allocated = counter("allocated", "Memory allocated").baseUnit("bytes").register(registry);
    steals = counter("steals", "Successful steals").register(registry);
    barrierHits = counter("barrier.hits", "Stores that ran the barrier").register(registry);
    gauge("heap.live", "What the last cycle marked", cycle -> cycle.sizes().live(), registry);
    gauge(
        "heap.goal",
        "Where the next marking is meant to end",
        cycle -> cycle.sizes().nextGoal(),
        registry);
    gauge(
        "heap.committed",
        "Spans that held memory when the last cycle ended",
        cycle -> (cycle.spans().inUse() + cycle.spans().empty()) * CycleReport.Spans.BYTES,
        registry);
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    Objects.requireNonNull(pauses.get(kind)).record(nanos, NANOSECONDS);
    safepoints.record(safepointNanos, NANOSECONDS);
  }

  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    Objects.requireNonNull(delays.get(cause)).record(nanos, NANOSECONDS);
  }

  @Override
  public void onCycle(CycleReport cycle) {
    // The first cycle of a later heap, which was opened from the same configuration.
    CycleReport previous = cycle.number() == 1 ? null : last;
    cycles.record(cycle.times().end() - cycle.times().start(), NANOSECONDS);
    allocated.increment(
        (double)
            (cycle.sizes().allocated() - (previous == null ? 0 : previous.sizes().allocated())));
    steals.increment((double) cycle.work().steals());
    barrierHits.increment((double) cycle.work().barrierHits());
    last = cycle;
  }

  /**
   * Micrometer would hand a second heap the first one's meters, and keep the first one's gauges.
   */
  private static synchronized Tags claimNumber(MeterRegistry registry) {
    int number = NUMBERS.merge(registry, 1, Integer::sum);
    return number == 1 ? Tags.empty() : Tags.of("heap", Integer.toString(number));
  }

  private Timer.Builder timer(String name, String description) {
    return Timer.builder("tricolor." + name).description(description).tags(heap);
  }

  private Counter.Builder counter(String name, String description) {
    return Counter.builder("tricolor." + name).description(description).tags(heap);
  }

  private void gauge(
      String name, String description, ToLongFunction<CycleReport> bytes, MeterRegistry registry) {
    Supplier<Number> value =
        () -> {
          CycleReport cycle = last;
          return cycle == null ? 0 : bytes.applyAsLong(cycle);
        };
    Gauge.builder("tricolor." + name, value)
        .description(description)
        .tags(heap)
        .baseUnit("bytes")
        .register(registry);
  }
}
