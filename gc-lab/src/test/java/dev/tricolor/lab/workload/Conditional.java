package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** A worker that goes on for as long as a condition holds. */
record Conditional(int index, SplittableRandom random, BooleanSupplier goesOn)
    implements Workload.Worker {
  Conditional(int index, BooleanSupplier goesOn) {
    this(index, new SplittableRandom(index), goesOn);
  }

  @Override
  public boolean next() {
    return goesOn.getAsBoolean();
  }

  void run(Workload workload, Heap heap) {
    try (Mutator m = heap.attach()) {
      workload.run(m, this);
    }
  }
}
