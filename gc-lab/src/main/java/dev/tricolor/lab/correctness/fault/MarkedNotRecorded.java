package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.v8.RecordingAccess;

/** A value that is marked needs no shading, and the barrier returns before it records the slot. */
final class MarkedNotRecorded extends RecordingAccess {

  MarkedNotRecorded(RecordingAccess sound) {
    super(sound);
  }

  @Override
  protected void record(int holder, int field, int value) {
    if (!recorded.space().marks().isMarked(value)) {
      super.record(holder, field, value);
    }
  }
}
