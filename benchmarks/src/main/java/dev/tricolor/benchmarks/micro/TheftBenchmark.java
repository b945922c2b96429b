package dev.tricolor.benchmarks.micro;

import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * What each entry costs a thief that takes many in a row, while their owner works on another core.
 * Whether taking half a deque pays depends on this.
 */
@State(Scope.Group)
public class TheftBenchmark extends Microbenchmark {
  private static final int HALF = 128;
  private static final int WORK_PER_BATCH = 200;

  private final GrayDeque deque = new GrayDeque(1 << 12);
  private final long[] entries = LongStream.rangeClosed(1, 1 << 12).toArray();
  private final long[] batch = new long[Marker.BATCH];

  /** Takes a batch, is busy for about as long as its scan, and keeps the deque stocked. */
  @Benchmark
  @Group("half")
  public int owner() {
    int popped = deque.pop(batch, 0, batch.length);
    Blackhole.consumeCPU(WORK_PER_BATCH);
    return deque.push(entries, deque.size() < entries.length / 2 ? entries.length / 2 : popped);
  }

  @Benchmark
  @Group("half")
  @OperationsPerInvocation(HALF)
  public long thief() {
    long sum = 0;
    for (int i = 0; i < HALF; i++) {
      sum += deque.steal();
    }
    return sum;
  }
}
