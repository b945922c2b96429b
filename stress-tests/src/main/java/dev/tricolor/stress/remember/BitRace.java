package dev.tricolor.stress.remember;

import dev.tricolor.core.internal.space.Bits;
import dev.tricolor.stress.Race;

/** Two mutators each try to set a remembered bit. Whoever is told that it won lists the holder. */
abstract class BitRace extends Race {
  private final Bits bits;
  private final int distance;
  private final boolean[] won = new boolean[ACTORS];

  BitRace(Bits bits, int distance) {
    this.bits = bits;
    this.distance = distance;
  }

  final void act(int actor) {
    meet();
    won[actor] = bits.trySet((long) actor * distance);
  }

  /** How many listed a holder whose bit is set. */
  final int winners() {
    return (won[0] && bits.get(0) ? 1 : 0) + (won[1] && bits.get(distance) ? 1 : 0);
  }
}
