package dev.tricolor.lab.check;

import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.barrier.NamedBarrier;
import dev.tricolor.lab.model.Memory;

/** Can this barrier lose an object, with this stack policy, on this kind of machine? */
public record Question(NamedBarrier barrier, StackPolicy stacks, Memory memory) {
  @Override
  public String toString() {
    return barrier + " with --stacks " + stacks;
  }
}
