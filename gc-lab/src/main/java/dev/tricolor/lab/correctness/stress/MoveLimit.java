package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.lab.door.LabHeap;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Lets a mutator make only so many moves while one cycle marks, and then holds it still. A hidden
 * object is lost only if it stays hidden, and a busy mutator would soon shade it or drop it.
 */
final class MoveLimit {
  /** It is 2, 4, 8, … moves, up to 2 to the power of this. */
  private static final int SIZES = 8;

  private final Mutator mutator;
  private final LabHeap heap;
  private final Delays delays;
  private final SplittableRandom random;
  private long drawnFor;
  private int left;

  MoveLimit(Mutator mutator, LabHeap heap, Delays delays, SplittableRandom random) {
    this.mutator = mutator;
    this.heap = heap;
    this.delays = delays;

    this.random = random;
  }

  /** Before each move. A wait ends with the marking, or when {@code dismissed}. */
  void spend(BooleanSupplier dismissed) {
    if (drawnFor != heap.cyclesStarted()) {
      drawnFor = heap.cyclesStarted();
      left = delays.hasStackGap() ? 1 + random.nextInt(2) : 2 << random.nextInt(SIZES);
    }
    // With a gap between the stack scans, what a mutator takes just after its scan must stay in its
    // hands.
    boolean isFree = delays.hasStackGap() && !LabHeap.isScanned(mutator);
    if (isMarking() && !isFree && left-- == 0) {
      mutator.blocking(() -> heap.await(() -> !isMarking() || dismissed.getAsBoolean()));
    }
  }

  private boolean isMarking() {
    return heap.cyclesStarted() == drawnFor && heap.isTracing();
  }
}
