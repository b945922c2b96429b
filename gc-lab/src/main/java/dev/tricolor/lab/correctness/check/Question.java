package dev.tricolor.lab.correctness.check;

import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.harness.NamedBarrier;

/** Can this barrier lose an object, with this stack policy, on this kind of machine? */
public record Question(NamedBarrier barrier, StackPolicy stacks, MemoryModel memory) {
  @Override
  public String toString() {
    return barrier + " with --stacks " + stacks;
  }
}
