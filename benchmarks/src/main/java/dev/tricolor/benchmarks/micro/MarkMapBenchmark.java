package dev.tricolor.benchmarks.micro;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Marks;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;

/** Why marks are bytes: marking objects in order, against a bitmap that needs compare-and-set. */
public class MarkMapBenchmark extends Microbenchmark {
  private static final int OBJECTS = 1 << 20;

  private final Memory memory = Memory.reserve(OBJECTS);
  private final Marks marks = new Marks(memory, false);

  @Benchmark
  @OperationsPerInvocation(OBJECTS)
  public void bytes() {
    marks.clear(0, OBJECTS);
    for (int object = 0; object < OBJECTS; object++) {
      marks.tryShade(object);
    }
  }

  @Benchmark
  @OperationsPerInvocation(OBJECTS)
  public void bits() {
    memory.zero(0, OBJECTS / Byte.SIZE);
    for (int object = 0; object < OBJECTS; object++) {
      long offset = (long) (object / Integer.SIZE) * Integer.BYTES;
      int word = memory.getInt(offset);
      memory.compareAndExchangeInt(offset, word, word | 1 << object);
    }
  }

  @TearDown
  public void free() {
    memory.free();
  }
}
