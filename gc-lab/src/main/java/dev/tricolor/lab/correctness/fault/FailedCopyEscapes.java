package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.zgc.ForwardingTable;
import dev.tricolor.concurrent.internal.collector.zgc.Relocation;
import dev.tricolor.core.internal.object.Layout;

/** With no room to copy, the barrier hands out the old address, and heals the field with it. */
final class FailedCopyEscapes extends Relocation {
  FailedCopyEscapes(Relocation sound) {
    super(sound);
  }

  @Override
  protected int awaitWorker(int mutator, ForwardingTable table, int object) {
    int copy = table.findAcquire(object);
    return copy == Layout.NULL ? object : copy;
  }
}
