package dev.tricolor.lab.scaling;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.door.ThreadWork;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.scaling.model.Marking;
import dev.tricolor.lab.workload.GraphLoader;
import dev.tricolor.lab.workload.graph.Graph;
import java.lang.management.ManagementFactory;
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
    long cpuBefore = cpuNanos();
    mutator.collect();
    long cpu = cpuNanos() - cpuBefore;
    long waited = CoreWaits.nanos() - waitedBefore;
    CycleReport cycle = Objects.requireNonNull(latest);
    long start = cycle.times().start();
    double markMs = (cycle.times().markEnd() - start) / 1e6;
    List<MarkerFigures> markers =
        figures(heap.takeThreadWork(), start, cycle.times().markEnd(), cpu);
    return new Sample(
        new Marking(GraphLoader.markedBy(cycle), markMs, markers),
        (cycle.times().end() - start) / 1e6,
        waited / 1e6);
  }

  /**
   * A thread's clock runs on while it holds work and has no core. So the busy times are scaled
   * down, if need be, to the CPU time that was charged and that the cores can give.
   */
  static List<MarkerFigures> figures(
      List<ThreadWork> threads, long start, long end, long cpuNanos) {
    long held = threads.stream().mapToLong(ThreadWork::busyNanos).sum();
    long lastScan =
        threads.stream()
            .filter(thread -> thread.busyNanos() > 0)
            .mapToLong(ThreadWork::lastBusy)
            .max()
            .orElse(start);
    long possible = ScaleConfig.cores() * (lastScan - start);
    // A system that keeps no fine account of CPU time charges nothing.
    long most = cpuNanos > 0 ? Math.min(cpuNanos, possible) : possible;
    double onACore = held > most ? (double) most / held : 1;
    return threads.stream()
        .map(
            thread ->
                MarkerFigures.of(
                    thread,
                    onACore * thread.busyNanos() / 1e6,
                    (lastScan - start) / 1e6,
                    (end - start) / 1e6))
        .toList();
  }

  private long cpuNanos() {
    return heap.collectorCpuNanos() + ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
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
