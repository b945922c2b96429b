package dev.tricolor.benchmarks.micro;

import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** One entry through an uncontended deque. */
public class DequeBenchmark extends Microbenchmark {
  private final GrayDeque deque = new GrayDeque(1024);
  private final long[] entries = new long[Marker.BATCH];

  @Setup
  public void fill() {
    Arrays.fill(entries, 1);
  }

  @Benchmark
  public int pushAndPop() {
    deque.push(entries, 1);
    return deque.pop(entries, 0, 1);
  }

  @Benchmark
  @OperationsPerInvocation(Marker.BATCH)
  public int pushAndPopInABatch() {
    deque.push(entries, Marker.BATCH);
    return deque.pop(entries, 0, Marker.BATCH);
  }

  @Benchmark
  public long pushAndSteal() {
    deque.push(entries, 1);
    return deque.steal();
  }
}
