package dev.tricolor.lab.correctness.check;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.Color;
import java.util.SplittableRandom;

/** A seeded barrier: each hook makes a few calls, and skips some of them on what it has learnt. */
record RandomBarrier(long seed) implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    var random = new SplittableRandom(seed);
    if (goesOn(random, heap, holder, value)) {
      heap.shade(heap.read(holder, field));
    }
    if (goesOn(random, heap, holder, value)) {
      heap.shade(value);
    }
  }

  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    var random = new SplittableRandom(seed + (1L << 20));
    if (random.nextBoolean()) {
      heap.fence();
    }
    int action = random.nextInt(5);
    if (action == 0 && goesOn(random, heap, holder, value)) {
      heap.regray(holder);
    } else if (action == 1 && goesOn(random, heap, holder, value)) {
      heap.shade(value);
    }
  }

  @Override
  public void afterLoad(BarrierContext heap, long holder, int field, long value) {
    var random = new SplittableRandom(seed + (2L << 20));
    if (random.nextInt(3) == 0 && goesOn(random, heap, holder, value)) {
      heap.shade(random.nextBoolean() ? value : heap.read(holder, field));
    }
  }

  private static boolean goesOn(
      SplittableRandom random, BarrierContext heap, long holder, long value) {
    return switch (random.nextInt(10)) {
      case 0 -> false;
      case 1 -> heap.color(holder) == Color.BLACK;
      case 2 -> heap.color(holder) != Color.BLACK;
      case 3 -> heap.color(holder) != Color.GRAY;
      case 4 -> heap.color(value) == Color.WHITE;
      case 5 -> heap.stackScanned() == random.nextBoolean();
      case 6 -> value != (random.nextBoolean() ? holder : 0);
      default -> true;
    };
  }
}
