package dev.tricolor.benchmarks.micro;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.core.barrier.Remembering;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A store of a young object under each generational barrier, and under {@code stw}, which has none.
 * No collection runs, so an old holder is soon remembered, as most are.
 */
public class GenerationalStoreBenchmark extends Microbenchmark {
  private static final int AGES = 3;

  @Param({"STW", "NURSERY OBJECT", "NURSERY FIELD", "NURSERY CARD", "LUA_5_4", "RUBY_3"})
  String barrier;

  @Param({"false", "true"})
  boolean oldHolder;

  private Heap heap;
  private Mutator mutator;

  @Setup
  public void open() {
    String[] names = barrier.split(" ", 2);
    var config = HeapConfig.builder().collector(Collector.valueOf(names[0]));
    heap =
        Heap.open(
            names.length == 1
                ? config.build()
                : config.remember(Remembering.valueOf(names[1])).build());
    mutator = heap.attach();
    mutator.allocate(mutator.push(2), 2, 0);
    for (int age = 0; oldHolder && age < AGES; age++) {
      mutator.collect();
    }
    mutator.allocate(1, 2, 0);
  }

  @Benchmark
  public void store() {
    mutator.store(0, 1, 1);
  }

  @TearDown
  public void close() {
    mutator.close();
    heap.close();
  }
}
