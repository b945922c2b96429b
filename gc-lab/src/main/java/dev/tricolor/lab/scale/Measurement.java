package dev.tricolor.lab.scale;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.heap.Seams;
import dev.tricolor.concurrent.internal.mark.MarkerCounters;
import dev.tricolor.lab.graph.Graph;
import dev.tricolor.lab.workload.GraphLoader;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Real collections of one graph by real marker threads, with the world stopped.
 *
 * @param collectMs the median of the whole collections
 */
record Measurement(Marking median, double minMs, double maxMs, double collectMs) {
  private static final int WARM_UP_CYCLES = 3;
  private static final long WARM_UP_NANOS = 500_000_000;

  private record Sample(Marking marking, double collectMs) {}

  static Measurement take(Graph graph, int markers, ScaleConfig config) {
    var latest = new AtomicReference<CycleReport>();
    HeapConfig settings =
        config
            .heapConfig()
            .markers(markers)
            .listener(
                new HeapListener() {
                  @Override
                  public void onCycle(CycleReport cycle) {
                    latest.set(cycle);
                  }
                })
            .build();
    try (var heap = new CollectedHeap(settings, Seams.NONE);
        Mutator mutator = heap.attach()) {
      GraphLoader.load(graph, mutator);
      List<MarkerCounters> counters = heap.parts().markers().counters();
      Supplier<Sample> collect =
          () -> {
            counters.forEach(MarkerCounters::reset);
            mutator.collect();
            return sample(Objects.requireNonNull(latest.get()), counters);
          };
      warmUp(mutator);
      return of(Stream.generate(collect).limit(config.repeat()).toList());
    }
  }

  private static void warmUp(Mutator mutator) {
    long start = System.nanoTime();
    for (int done = 0; done < WARM_UP_CYCLES || System.nanoTime() - start < WARM_UP_NANOS; done++) {
      mutator.collect();
    }
  }

  private static Sample sample(CycleReport cycle, List<MarkerCounters> counters) {
    long start = cycle.times().start();
    double markMs = (cycle.times().markEnd() - start) / 1e6;
    List<MarkerFigures> markers =
        counters.stream()
            .map(c -> MarkerFigures.of(c, c.busyNanos / 1e6, (c.lastBusy - start) / 1e6, markMs))
            .toList();
    return new Sample(
        new Marking(cycle.sizes().liveObjects() - GraphLoader.OWN_OBJECTS, markMs, markers),
        (cycle.times().end() - start) / 1e6);
  }

  private static Measurement of(List<Sample> samples) {
    List<Marking> markings =
        samples.stream()
            .map(Sample::marking)
            .sorted(Comparator.comparingDouble(Marking::markMs))
            .toList();
    Marking median = markings.get(samples.size() / 2);
    // An object lost in any cycle is swept, so the last cycle's count speaks for them all.
    long marked = samples.getLast().marking.marked();
    return new Measurement(
        new Marking(marked, median.markMs(), median.markers()),
        markings.getFirst().markMs(),
        markings.getLast().markMs(),
        samples.stream().mapToDouble(Sample::collectMs).sorted().toArray()[samples.size() / 2]);
  }
}
