package dev.tricolor.benchmarks.micro;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.lab.door.LabHeap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A load and a store under each barrier. With marking on, both objects are soon marked. */
public class BarrierBenchmark extends Microbenchmark {
  @Param BuiltInBarrier barrier;

  @Param({"false", "true"})
  boolean marking;

  private LabHeap heap;
  private Mutator mutator;

  @Setup
  public void open() {
    // An incremental collector marks only as it allocates, so the phase stays where it is put.
    var config = HeapConfig.builder().collector(Collector.LUA).barrier(barrier.barrier());
    heap = new LabHeap(config.build());
    mutator = heap.attach();
    mutator.push(2);
    mutator.allocate(0, 2, 0);
    mutator.allocate(1, 2, 0);
    mutator.store(0, 0, 1);
    if (marking) {
      mutator.blocking(() -> heap.startCycle(Cause.REQUEST));
    }
  }

  @Benchmark
  public void loadAndStore() {
    mutator.load(1, 0, 0);
    mutator.store(0, 1, 1);
  }

  @TearDown
  public void close() {
    mutator.close();
    heap.close();
  }
}
