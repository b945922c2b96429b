package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.zgc.Colors;

/**
 * Marks in the last cycle's colour again, so a reference that nobody has loaded since looks good.
 */
final class SameMarkColour extends Colors {
  @Override
  protected int nextMarked(int last) {
    return last;
  }
}
