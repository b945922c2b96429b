package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Skips the roots of a mutator whose stack is as the last pause left it, as a sleeper's is. */
final class SleeperRoots extends RootSlots {
  private final Map<Integer, int[]> lastSeen = new HashMap<>();

  @Override
  public void update(MutatorState mutator, IntUnaryOperator visitor) {
    if (!Arrays.equals(lastSeen.get(mutator.id()), slotsOf(mutator))) {
      super.update(mutator, visitor);
    }
    lastSeen.put(mutator.id(), slotsOf(mutator));
  }

  private static int[] slotsOf(MutatorState mutator) {
    return IntStream.range(0, mutator.depth()).map(mutator::get).toArray();
  }
}
