package dev.tricolor.lab.scaling;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.scaling.model.Marking;
import dev.tricolor.lab.workload.GraphLoader;
import dev.tricolor.lab.workload.graph.Graph;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A real heap with real threads, which collects with the world stopped when asked. */
final class TimedHeap implements HeapListener, AutoCloseable {
  record Sample(Marking marking, double collectMs, double coreWaitMs) {}

  private final LabHeap heap;
  private final Mutator mutator;
  private volatile @Nullable CycleReport latest;

  TimedHeap(ScaleConfig config, int markers) {
    heap = LabHeap.neverIdle(config.heapConfig().markers(markers).listener(this).build());
    mutator = heap.attach();
  }

  void load(Graph graph) {
    GraphLoader.load(graph, mutator);
  }

  Sample collect() {
    heap.takeThreadWork();
    long waitedBefore = CoreWaits.nanos();
    mutator.collect();
    long waited = CoreWaits.nanos() - waitedBefore;
    CycleReport cycle = Objects.requireNonNull(latest);
    long start = cycle.times().start();
    double markMs = (cycle.times().markEnd() - start) / 1e6;
    List<MarkerFigures> markers =
        heap.takeThreadWork().stream()
            .map(
                c -> MarkerFigures.of(c, c.busyNanos() / 1e6, (c.lastBusy() - start) / 1e6, markMs))
            .toList();
    return new Sample(
        new Marking(GraphLoader.markedBy(cycle), markMs, markers),
        (cycle.times().end() - start) / 1e6,
        waited / 1e6);
  }

  @Override
  public void onCycle(CycleReport cycle) {
    latest = cycle;
  }

  @Override
  public void close() {
    try (heap) {
      mutator.close();
    }
  }
}
