package dev.tricolor.lab.scaling.model;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.lab.workload.GraphLoader;
import dev.tricolor.lab.workload.graph.Graph;

/** A graph in a real arena, for the collector's own markers to mark in virtual time. */
public final class MarkingModel implements AutoCloseable {
  /** The most gray objects that a thread keeps from thieves. */
  public static final int BATCH = Tracer.BATCH;

  private final CollectedHeap heap;
  private final Space space;
  private final int holder;

  /** {@code config} is that of a collector which marks in place, and only when the heap is full. */
  public MarkingModel(Graph graph, HeapConfig config) {
    heap = new CollectedHeap(config, Seams.NEVER_IDLE);
    try (Mutator mutator = heap.attach()) {
      GraphLoader.load(graph, mutator);
    } catch (RuntimeException | OutOfMemoryError failure) {
      heap.close();
      throw failure;
    }
    space = heap.plan().space();
    holder = space.objects().readAcquire(heap.plan().globals(), GraphLoader.GLOBAL);
  }

  /** The same arguments always give the same result. */
  public Marking mark(int markers, Stealing policy, int dequeCapacity, Costs costs) {
    space.marks().clear(0, granules());
    var simulation = new Simulation(this, markers, policy, dequeCapacity, costs);
    long end = simulation.run(holder);
    return new Marking(
        space.marks().count(0, granules()), end / Costs.PICOS_PER_MS, simulation.figures(end));
  }

  public CriticalPath criticalPath(Costs costs) {
    space.marks().clear(0, granules());
    return new UnlimitedMarkers(this, costs).run(holder);
  }

  @Override
  public void close() {
    heap.close();
  }

  Marker newMarker(WorkSupply supply, int batchSize) {
    return new Marker(space.objects(), space.marks(), supply, Scheduler.SYSTEM, batchSize);
  }

  int fields(long entry) {
    return space.objects().fields(GrayEntry.object(entry));
  }

  private int granules() {
    return space.pool().limit() * Span.GRANULES;
  }
}
