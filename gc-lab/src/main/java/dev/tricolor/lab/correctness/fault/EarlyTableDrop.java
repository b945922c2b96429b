package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.zgc.Relocation;

/** Every object has moved, so the tables look spent. But most references have yet to be healed. */
final class EarlyTableDrop extends Relocation {
  EarlyTableDrop(Relocation sound) {
    super(sound);
  }

  @Override
  protected void relocateAll() {
    super.relocateAll();
    set.drop();
  }
}
