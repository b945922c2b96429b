package dev.tricolor.lab.pauses.measure;

import com.sun.management.OperatingSystemMXBean;
import dev.tricolor.lab.door.LabHeap;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Running totals that the JVM keeps.
 *
 * @param processCpuMs what the system charged to the whole JVM, in steps of about 10 ms
 * @param markerCpuMs what the system charged to the collector's own threads
 * @param otherCpuMs what it charged to threads that Java cannot see
 */
public record JvmCounters(
    long collections,
    long collectionMs,
    double processCpuMs,
    double markerCpuMs,
    double mutatorCpuMs,
    double otherCpuMs) {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  public static JvmCounters now(LabHeap heap) {
    List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    long process =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
    return new JvmCounters(
        collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum(),
        collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum(),
        process / 1e6,
        heap.collectorCpuNanos() / 1e6,
        heap.mutatorCpuNanos() / 1e6,
        (process
                - heap.collectorCpuNanos()
                - heap.mutatorCpuNanos()
                - cpuNanosOf(name -> !name.startsWith("tricolor-")))
            / 1e6);
  }

  public JvmCounters since(JvmCounters before) {
    return new JvmCounters(
        collections - before.collections,
        collectionMs - before.collectionMs,
        processCpuMs - before.processCpuMs,
        markerCpuMs - before.markerCpuMs,
        mutatorCpuMs - before.mutatorCpuMs,
        otherCpuMs - before.otherCpuMs);
  }

  /**
   * The CPU time that no Java thread accounts for. The JIT's own counter would not do: it moves
   * only when a compilation ends, and one can take a second.
   */
  public long jitMs() {
    return Math.max(0, Math.round(otherCpuMs));
  }

  private static long cpuNanosOf(Predicate<String> named) {
    return Stream.of(THREADS.getThreadInfo(THREADS.getAllThreadIds()))
        .filter(thread -> thread != null && named.test(thread.getThreadName()))
        .mapToLong(ThreadInfo::getThreadId)
        .map(id -> Math.max(0, THREADS.getThreadCpuTime(id)))
        .sum();
  }
}
