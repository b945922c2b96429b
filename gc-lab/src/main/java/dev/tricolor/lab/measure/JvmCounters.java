package dev.tricolor.lab.measure;

import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.stream.Stream;

/**
 * Running totals that the JVM keeps.
 *
 * @param markerCpuMs what the system charged to the marker threads that are alive
 */
public record JvmCounters(long collections, long collectionMs, long jitMs, double markerCpuMs) {
  public static JvmCounters now() {
    List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long markerNanos =
        Stream.of(threads.getThreadInfo(threads.getAllThreadIds()))
            .filter(
                thread -> thread != null && thread.getThreadName().startsWith("tricolor-marker"))
            .mapToLong(thread -> threads.getThreadCpuTime(thread.getThreadId()))
            .sum();
    return new JvmCounters(
        collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum(),
        collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum(),
        jit == null ? 0 : jit.getTotalCompilationTime(),
        markerNanos / 1e6);
  }

  public JvmCounters since(JvmCounters before) {
    return new JvmCounters(
        collections - before.collections,
        collectionMs - before.collectionMs,
        jitMs - before.jitMs,
        markerCpuMs - before.markerCpuMs);
  }
}
