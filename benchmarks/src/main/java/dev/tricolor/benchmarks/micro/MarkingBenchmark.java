package dev.tricolor.benchmarks.micro;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.lab.workload.GraphLoader;
import dev.tricolor.lab.workload.graph.Shape;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One object's share of a whole collection of 8 million. */
public class MarkingBenchmark extends Microbenchmark {
  private static final int OBJECTS = 8_000_000;

  @Param({"TREE", "SHUFFLED", "LIST"})
  Shape shape;

  @Param({"1", "2"})
  int markers;

  private Heap heap;
  private Mutator mutator;

  @Setup
  public void load() {
    heap = Heap.open(HeapConfig.builder().markers(markers).build());
    mutator = heap.attach();
    GraphLoader.load(shape.of(OBJECTS, 1), mutator);
  }

  @Benchmark
  @OperationsPerInvocation(OBJECTS)
  public void collect() {
    mutator.collect();
  }

  @TearDown
  public void close() {
    mutator.close();
    heap.close();
  }
}
