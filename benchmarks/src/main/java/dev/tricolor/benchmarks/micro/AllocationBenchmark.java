package dev.tricolor.benchmarks.micro;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One short-lived object, with its share of every cycle that the mutator sees. */
public class AllocationBenchmark extends Microbenchmark {
  @Param({"0", "1024"})
  int payloadBytes;

  private Heap heap;
  private Mutator mutator;

  @Setup
  public void open() {
    heap = Heap.open(HeapConfig.builder().build());
    mutator = heap.attach();
    mutator.push(1);
  }

  @Benchmark
  public void allocate() {
    mutator.allocate(0, 2, payloadBytes);
  }

  @TearDown
  public void close() {
    mutator.close();
    heap.close();
  }
}
