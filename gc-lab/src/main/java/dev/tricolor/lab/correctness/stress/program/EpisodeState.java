package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.HeapFullException;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import dev.tricolor.lab.door.LabHeap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** What the threads of one episode share: its heap, its counts, and whether it is to end. */
public final class EpisodeState {
  /** A heap that stays full does nothing but collect. */
  private static final int MOST_FAILED_ALLOCATIONS = 8;

  private final LabHeap heap;
  private final HeapConfig config;
  private final Interleaver interleaver;
  private final Supplier<CycleReport> lastCycle;
  private final AtomicInteger working = new AtomicInteger();
  private final AtomicInteger failedAllocations = new AtomicInteger();
  private final AtomicLong operations = new AtomicLong();
  private final AtomicLong checksum = new AtomicLong();
  private volatile Stage stage = Stage.SETTING_UP;
  private volatile boolean endIsRequested;
  private volatile boolean dismissed;

  /** Only what happens while it is running is counted. */
  public enum Stage {
    SETTING_UP,
    RUNNING,
    CHECKING
  }

  public EpisodeState(
      LabHeap heap, HeapConfig config, Interleaver interleaver, Supplier<CycleReport> lastCycle) {
    this.heap = heap;
    this.config = config;
    this.interleaver = interleaver;
    this.lastCycle = lastCycle;
  }

  public LabHeap heap() {
    return heap;
  }

  public Stage stage() {
    return stage;
  }

  public long operations() {
    return operations.get();
  }

  public long checksum() {
    return checksum.get();
  }

  public int failedAllocations() {
    return failedAllocations.get();
  }

  /** Has each mutator return after the operation that it is in, with nothing to hold it back. */
  public void dismiss() {
    dismissed = true;
    interleaver.setActive(false);
  }

  public boolean isDismissed() {
    return dismissed;
  }

  HeapConfig config() {
    return config;
  }

  Interleaver interleaver() {
    return interleaver;
  }

  void begin() {
    interleaver.setActive(true);
    stage = Stage.RUNNING;
  }

  /** The cycle that is under way may finish first. */
  void requestEnd() {
    endIsRequested = true;
  }

  boolean isEnding() {
    return endIsRequested || dismissed || working.get() == 0;
  }

  /** Returns when every mutator has gone, and the last cycle that they saw is complete. */
  void finish() {
    dismiss();
    await(() -> working.get() == 0);
    heap.finishCycle(heap.cyclesStarted());
    stage = Stage.CHECKING;
  }

  /** For a thread that is no mutator. */
  void await(BooleanSupplier condition) {
    interleaver.await(heap, null, condition);
  }

  /** For a thread that is no mutator: runs a whole cycle. */
  CycleReport collect() {
    try (Mutator mutator = heap.attach()) {
      mutator.collect();
    }
    return lastCycle.get();
  }

  CycleReport lastCycle() {
    return lastCycle.get();
  }

  void startWorker(int number, Runnable body) {
    workerBorn();
    heap.startThread(
        Interpreter.actor(number),
        () -> {
          body.run();
          workerEnded();
        });
  }

  void workerBorn() {
    working.incrementAndGet();
  }

  void workerEnded() {
    working.decrementAndGet();
  }

  int working() {
    return working.get();
  }

  void count(long moreOperations) {
    operations.addAndGet(moreOperations);
  }

  void addToChecksum(long part) {
    checksum.addAndGet(part);
  }

  /** A drawn program may well be too large for a fixed heap, but never for the machine. */
  void foundFull(HeapFullException full) {
    if (!config.hasFixedCapacity()) {
      throw full;
    }
    if (failedAllocations.incrementAndGet() >= MOST_FAILED_ALLOCATIONS) {
      requestEnd();
    }
  }
}
