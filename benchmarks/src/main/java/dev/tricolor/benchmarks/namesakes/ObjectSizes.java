package dev.tricolor.benchmarks.namesakes;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.SizeClasses;

/** The bytes that one object and one slot of a table take in some heap. */
record ObjectSizes(int object, int slot) {
  /** The closest that our heap can come, and of two equally close the larger. */
  ObjectSizes nearestOfOurs(CommonProgram program) {
    int nearest = Layout.granules(program.fields(), Long.BYTES);
    for (int granules = nearest; Layout.bytes(granules - 1) < object; granules++) {
      if (miss(granules) <= miss(nearest)) {
        nearest = granules;
      }
    }
    return new ObjectSizes(slotBytes(nearest), Math.max(slot, Layout.REFERENCE_BYTES));
  }

  long liveBytes(CommonProgram program) {
    return program.mostLive() * object + (long) program.slots() * slot;
  }

  private int miss(int granules) {
    return Math.abs(slotBytes(granules) - object);
  }

  private static int slotBytes(int granules) {
    return SizeClasses.roundUp(granules) * Layout.GRANULE_BYTES;
  }
}
