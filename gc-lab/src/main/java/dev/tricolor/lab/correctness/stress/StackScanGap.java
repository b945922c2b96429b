package dev.tricolor.lab.correctness.stress;

import java.util.function.BooleanSupplier;

/**
 * In some cycles the markers wait for the last stack, while scanned and unscanned mutators race
 * over a heap that is all white.
 */
final class StackScanGap {
  private static final int ONE_CYCLE_IN = 4;
  private static final int BETWEEN_STACKS = 128;
  private static final int GLANCE = 4;
  private static final int MOST_GLANCES = 256;

  private final Interleaver interleaver;
  private final BooleanSupplier stacksArePending;
  private volatile boolean on;
  private int stacksScanned;

  StackScanGap(Interleaver interleaver, BooleanSupplier stacksArePending) {
    this.interleaver = interleaver;
    this.stacksArePending = stacksArePending;
  }

  void beginRound(int round) {
    stacksScanned = 0;
    on = round % ONE_CYCLE_IN == 0;
  }

  boolean isOn() {
    return on;
  }

  /** Before a stack is scanned. */
  void separateStacks() {
    if (++stacksScanned > 1) {
      interleaver.holdBack(BETWEEN_STACKS);
    }
  }

  /** Before an object is scanned. */
  void awaitStacks() {
    for (int i = 0; i < MOST_GLANCES && isWaiting(); i++) {
      interleaver.holdBack(GLANCE);
    }
    if (isWaiting()) {
      // This may be an assist or an incremental step, which the stack scans are waiting for.
      on = false;
    }
  }

  private boolean isWaiting() {
    return on && stacksArePending.getAsBoolean();
  }
}
