package dev.tricolor.concurrent.internal.thread;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashSet;
import java.util.Set;

/**
 * The CPU time of a group of threads. The JVM forgets a thread's when it ends, and this does not.
 */
public final class CpuTime {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Set<Thread> running = new HashSet<>();
  private long ofEnded;

  /** Runs a thread's whole body. */
  void count(Runnable body) {
    synchronized (this) {
      running.add(Thread.currentThread());
    }
    try {
      body.run();
    } finally {
      synchronized (this) {
        running.remove(Thread.currentThread());
        ofEnded += nanosOf(Thread.currentThread());
      }
    }
  }

  public synchronized long nanos() {
    return ofEnded + running.stream().mapToLong(CpuTime::nanosOf).sum();
  }

  /** Negative if the system will not say. */
  static long ofCurrentThread() {
    return THREADS.getCurrentThreadCpuTime();
  }

  private static long nanosOf(Thread thread) {
    return Math.max(0, THREADS.getThreadCpuTime(thread.threadId()));
  }
}
