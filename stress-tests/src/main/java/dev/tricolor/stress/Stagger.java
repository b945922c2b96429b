package dev.tricolor.stress;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Shifts one actor against the other. They start together, so without this the quicker one would
 * nearly always be past the race before the other reaches it.
 */
public final class Stagger {
  private static final int MOST_SPINS = 32;

  private Stagger() {}

  /** Spins for a random moment, more often short than long. It orders no memory access. */
  public static void briefly() {
    var random = ThreadLocalRandom.current();
    for (int spins = random.nextInt(MOST_SPINS >> random.nextInt(3)); spins > 0; spins--) {
      Thread.onSpinWait();
    }
  }
}
