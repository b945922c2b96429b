package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.cycle.Cycle;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.mutator.SlotStack;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Lets a mutator make only so many moves while one cycle marks, and then holds it still. A hidden
 * object is lost only if it stays hidden, and a busy mutator would soon shade it or drop it.
 */
final class MoveLimit {
  /** It is 2, 4, 8, … moves, up to 2 to the power of this. */
  private static final int SIZES = 8;

  private final Mutator mutator;
  private final SlotStack stack;
  private final Cycle cycle;
  private final Delays delays;
  private final SplittableRandom random;
  private long drawnFor;
  private int left;

  MoveLimit(Mutator mutator, CollectedHeap heap, Delays delays, SplittableRandom random) {
    this.mutator = mutator;
    this.cycle = heap.cycle();
    this.delays = delays;
    this.stack =
        Stream.of(heap.parts().world().mutators())
            .filter(state -> state.inbox().equals(mutator.mailbox()))
            .findAny()
            .orElseThrow()
            .stack();
    this.random = random;
  }

  /** Before each move. A wait ends with the marking, or when {@code dismissed}. */
  void spend(BooleanSupplier dismissed) {
    if (drawnFor != cycle.started()) {
      drawnFor = cycle.started();
      left = delays.hasStackGap() ? 1 + random.nextInt(2) : 2 << random.nextInt(SIZES);
    }
    // With a gap between the stack scans, what a mutator takes just after its scan must stay in its
    // hands.
    boolean isFree = delays.hasStackGap() && !stack.isScanned();
    if (isMarking() && !isFree && left-- == 0) {
      mutator.blocking(() -> cycle.ended().await(() -> !isMarking() || dismissed.getAsBoolean()));
    }
  }

  private boolean isMarking() {
    return cycle.started() == drawnFor && cycle.phase() == Cycle.Phase.MARKING;
  }
}
