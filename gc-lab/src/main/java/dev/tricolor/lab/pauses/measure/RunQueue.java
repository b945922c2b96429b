package dev.tricolor.lab.pauses.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Linux knows of a thread's waits for a core. */
public final class RunQueue {
  private static final Path STATISTICS = Path.of("/proc/thread-self/schedstat");

  public static final boolean IS_VISIBLE = Files.isReadable(STATISTICS);

  private RunQueue() {}

  /** How long the calling thread has been ready to run but without a core. 0 if not visible. */
  public static long waitedNanos() {
    try {
      return IS_VISIBLE ? Long.parseLong(Files.readString(STATISTICS).split(" ", 3)[1]) : 0;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
