package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.v8.Evacuation;

/** No slot in a candidate was recorded, and those of the objects that stay there still are not. */
final class AbortedPageUnrecorded extends Evacuation {
  AbortedPageUnrecorded(Evacuation sound) {
    super(sound);
  }

  @Override
  protected void leave(int object) {}
}
