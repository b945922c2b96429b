package dev.tricolor.lab.harness;

import dev.tricolor.lab.workload.source.UserCode;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a user's code on a thread's stack. */
final class UserFrames {
  private UserFrames() {}

  static Optional<StackTraceElement> innermost(StackTraceElement[] frames) {
    return Stream.of(frames)
        .filter(frame -> UserCode.LOADER.equals(frame.getClassLoaderName()))
        .findFirst();
  }
}
