package dev.tricolor.lab.scaling;

import dev.tricolor.lab.door.ObjectSizes;
import dev.tricolor.lab.scaling.TimedHeap.Sample;
import dev.tricolor.lab.scaling.model.Marking;
import dev.tricolor.lab.workload.graph.Graph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Real collections of one graph by real threads, with the world stopped.
 *
 * @param collectMs the median of the whole collections
 */
record Measurement(
    Marking median, double minMs, double maxMs, double collectMs, Disturbance disturbance) {
  private static final int WARM_UP_CYCLES = 3;
  private static final long WARM_UP_NANOS = 500_000_000;

  /** The most memory that copies of a graph may take at once. */
  private static final long SIDE_BY_SIDE_BYTES = 512 << 20;

  /**
   * Measures each number of markers. A machine's speed drifts, and points measured one after
   * another would show that as a gain or a loss. So if memory allows, each has a heap and they take
   * turns. Once {@code interrupted}, it keeps the rounds that are done, and makes sure of one for
   * the first two numbers, since a speed-up needs both.
   */
  static List<Measurement> take(
      Graph graph, List<Integer> markers, ScaleConfig config, BooleanSupplier interrupted) {
    long bytes =
        IntStream.range(0, graph.objects())
            .mapToLong(object -> ObjectSizes.of(graph.fields(object), graph.payloadBytes(object)))
            .sum();
    return bytes * markers.size() * (config.copies() ? 2 : 1) <= SIDE_BY_SIDE_BYTES
        ? inTurns(graph, markers, config, interrupted)
        : markers.stream()
            .takeWhile(n -> markers.indexOf(n) < 2 || !interrupted.getAsBoolean())
            .map(n -> inTurns(graph, List.of(n), config, interrupted).getFirst())
            .toList();
  }

  private static List<Measurement> inTurns(
      Graph graph, List<Integer> markers, ScaleConfig config, BooleanSupplier interrupted) {
    List<TimedHeap> heaps = new ArrayList<>();
    try {
      markers.forEach(count -> heaps.add(new TimedHeap(config, count)));
      heaps.forEach(heap -> heap.load(graph));
      warmUp(heaps);
      List<List<Sample>> rounds =
          IntStream.range(0, config.repeat())
              .takeWhile(round -> round == 0 || !interrupted.getAsBoolean())
              .mapToObj(round -> heaps.stream().map(TimedHeap::collect).toList())
              .toList();
      return IntStream.range(0, heaps.size())
          .mapToObj(heap -> of(rounds.stream().map(round -> round.get(heap)).toList()))
          .toList();
    } finally {
      heaps.forEach(TimedHeap::close);
    }
  }

  private static void warmUp(List<TimedHeap> heaps) {
    long start = System.nanoTime();
    for (int done = 0; done < WARM_UP_CYCLES || System.nanoTime() - start < WARM_UP_NANOS; done++) {
      heaps.forEach(TimedHeap::collect);
    }
  }

  private static Measurement of(List<Sample> samples) {
    List<Marking> markings =
        samples.stream()
            .map(Sample::marking)
            .sorted(Comparator.comparingDouble(Marking::markMs))
            .toList();
    Marking median = markings.get(samples.size() / 2);
    // An object lost in any cycle is swept, so the last cycle's count speaks for them all.
    long marked = samples.getLast().marking().marked();
    return new Measurement(
        new Marking(marked, median.markMs(), median.markers()),
        markings.getFirst().markMs(),
        markings.getLast().markMs(),
        samples.stream().mapToDouble(Sample::collectMs).sorted().toArray()[samples.size() / 2],
        Disturbance.of(samples));
  }
}
