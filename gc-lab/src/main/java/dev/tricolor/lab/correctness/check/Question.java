package dev.tricolor.lab.correctness.check;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.harness.NamedBarrier;

/**
 * Can this barrier lose an object, with this stack policy, on this kind of machine?
 *
 * @param newborn the colour of an object that is allocated during marking
 */
public record Question(
    NamedBarrier barrier, StackPolicy stacks, MemoryModel memory, Color newborn) {
  public Question(NamedBarrier barrier, StackPolicy stacks, MemoryModel memory) {
    this(barrier, stacks, memory, Color.BLACK);
  }

  @Override
  public String toString() {
    return barrier
        + " with --stacks "
        + stacks
        + (newborn == Color.WHITE ? " --allocate white" : "");
  }
}
