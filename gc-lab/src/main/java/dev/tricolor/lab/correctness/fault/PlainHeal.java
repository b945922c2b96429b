package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.zgc.Healing;

/** Heals with a plain store, over whatever another mutator has stored since the field was read. */
final class PlainHeal extends Healing {
  PlainHeal(Healing sound) {
    super(sound);
  }

  @Override
  protected void replace(long fieldOffset, int bad, int good) {
    memory.putInt(fieldOffset, good);
  }
}
