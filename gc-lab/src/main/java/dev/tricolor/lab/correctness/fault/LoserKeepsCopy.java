package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.zgc.Copies;

/** A thread that has lost the race for the forwarding entry goes on with its own copy. */
final class LoserKeepsCopy extends Copies {
  LoserKeepsCopy(Copies sound) {
    super(sound);
  }

  @Override
  protected int lose(int copy, int winner) {
    return copy;
  }
}
