package dev.tricolor.concurrent.internal.thread;

import dev.tricolor.concurrent.HeapStoppedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The threads of one heap. When it stops, for whatever reason, every wait among them ends. */
public final class Threads {
  private final Scheduler scheduler;
  private final List<Thread> started = new ArrayList<>();
  private final List<Signal> sleptOn = new ArrayList<>();
  private final CpuTime collectorCpu = new CpuTime();
  private final CpuTime otherCpu = new CpuTime();
  private Runnable onStop = () -> {};
  private @Nullable Throwable failure;
  private volatile boolean stopped;
  private volatile boolean haveCores;

  public Threads(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  public Scheduler scheduler() {
    return scheduler;
  }

  /** Starts one of the collector's own threads. Its failure stops the heap. */
  public void startCollector(String name, Runnable body) {
    start(name, body, collectorCpu);
  }

  /** Starts any other thread whose failure stops the heap. */
  public void start(String name, Runnable body) {
    start(name, body, otherCpu);
  }

  private synchronized void start(String name, Runnable body, CpuTime cpu) {
    checkRunning();
    started.removeIf(thread -> !thread.isAlive());
    started.add(scheduler.start("tricolor-" + name, () -> cpu.count(() -> runOrStop(body))));
  }

  /** Says whether every mutator and marker can have a core to itself. */
  public void setHaveCores(boolean enough) {
    haveCores = enough;
  }

  boolean haveCores() {
    return haveCores;
  }

  public CpuTime collectorCpu() {
    return collectorCpu;
  }

  public CpuTime otherCpu() {
    return otherCpu;
  }

  /** Sets what tells the threads that are not waiting. */
  public synchronized void onStop(Runnable action) {
    onStop = action;
  }

  /** Stops the heap. Only the first cause is kept: later ones are its consequences. */
  public void stop(@Nullable Throwable cause) {
    List<Signal> signals;
    Runnable action;
    synchronized (this) {
      if (stopped) {
        return;
      }
      failure = cause;
      stopped = true;
      signals = List.copyOf(sleptOn);
      action = onStop;
    }
    action.run();
    signals.forEach(Signal::signal);
  }

  /** Stops the heap, and returns what this thread should throw. */
  public HeapStoppedException fail(Throwable cause) {
    stop(cause);
    return new HeapStoppedException(failure().orElse(null));
  }

  public boolean isRunning() {
    return !stopped;
  }

  public void checkRunning() {
    if (stopped) {
      throw new HeapStoppedException(failure);
    }
  }

  public synchronized Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  /** Interrupts every started thread, and waits for them to end. */
  public void join() {
    List<Thread> all;
    synchronized (this) {
      all = List.copyOf(started);
    }
    all.forEach(Thread::interrupt);
    boolean interrupted = false;
    for (Thread thread : all) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException interrupt) {
          // Giving up would unmap the arena under a thread that is still marking.
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Those that have been started, and may not have ended. */
  public synchronized List<Thread> all() {
    return List.copyOf(started);
  }

  public synchronized boolean includes(Thread thread) {
    return started.contains(thread);
  }

  synchronized void beginSleep(Signal signal) {
    checkRunning();
    sleptOn.add(signal);
  }

  synchronized void endSleep(Signal signal) {
    sleptOn.remove(signal);
  }

  private void runOrStop(Runnable body) {
    try {
      body.run();
    } catch (Throwable thrown) {
      stop(thrown);
    }
  }
}
