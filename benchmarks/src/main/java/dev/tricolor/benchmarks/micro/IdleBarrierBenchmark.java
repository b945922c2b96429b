package dev.tricolor.benchmarks.micro;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A step of {@code splay} while marking is off, in code that the JIT compiled with the hybrid
 * barrier in it or without. Both collect with the world stopped, so the barrier never runs when
 * timed.
 */
@Fork(5)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class IdleBarrierBenchmark extends Microbenchmark {
  private static final int STEPS = 100;
  private static final int TRAINING_STEPS = 3000;

  @Param({"STW", "GO"})
  Collector trainedOn;

  private final Workload splay =
      NamedWorkload.resolve(
              "splay", List.of(), new PrintWriter(System.err, true, StandardCharsets.UTF_8))
          .program();
  private final Steps steps = new Steps();
  private Heap heap;

  @Setup
  public void train() {
    heap = open(trainedOn);
    run(TRAINING_STEPS);
    heap.close();
    heap = open(Collector.STW);
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public long splay() {
    return run(STEPS);
  }

  @TearDown
  public void close() {
    heap.close();
  }

  private Heap open(Collector collector) {
    Heap opened = Heap.open(HeapConfig.builder().collector(collector).build());
    try (Mutator mutator = opened.attach()) {
      splay.setUp(mutator, 1, 1);
    }
    return opened;
  }

  private long run(int count) {
    steps.left = count;
    try (Mutator mutator = heap.attach()) {
      return splay.run(mutator, steps);
    }
  }

  private static final class Steps implements Workload.Worker {
    private final SplittableRandom random = new SplittableRandom(2);
    private int left;

    @Override
    public int index() {
      return 0;
    }

    @Override
    public SplittableRandom random() {
      return random;
    }

    @Override
    public boolean next() {
      return left-- > 0;
    }
  }
}
