package dev.tricolor.lab.scaling;

import dev.tricolor.lab.pauses.measure.RunQueue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;

/** How long the threads that collect have been ready to run but without a core. Linux only. */
final class CoreWaits {
  private static final File THREADS = new File("/proc/self/task");

  private CoreWaits() {}

  /** The sum for the caller and for all heaps' own threads, which wait only while they collect. */
  static long nanos() {
    File[] threads = THREADS.listFiles();
    long others = threads == null ? 0 : Stream.of(threads).mapToLong(CoreWaits::nanos).sum();
    return others + RunQueue.waitedNanos();
  }

  private static long nanos(File thread) {
    try {
      return Files.readString(thread.toPath().resolve("comm")).startsWith("tricolor-")
          ? Long.parseLong(Files.readString(thread.toPath().resolve("schedstat")).split(" ", 3)[1])
          : 0;
    } catch (IOException endedOrNotCounted) {
      return 0;
    }
  }
}
