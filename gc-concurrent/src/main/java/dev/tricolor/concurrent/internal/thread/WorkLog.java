package dev.tricolor.concurrent.internal.thread;

import dev.tricolor.concurrent.Heap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a listener what each pause and each delay was spent on, so that a long one has a reason.
 */
public final class WorkLog {
  /** In place of a mutator's number. */
  public static final int PAUSE = -1;

  /** What is counted. */
  public enum Work {
    /** For how much of a delay its mutator had no core. */
    OFF_CORE_NANOS,
    /** 1 if the mutator ran a pause, and so did not just sleep through one. */
    RAN_PAUSE,
    STACK_SLOTS,
    /** Of old or marked objects: those that a barrier remembered, or that have no barrier. */
    REMEMBERED_FIELDS,
    OBJECTS,
    /** Headers and references, the remembered ones too. */
    SCANNED_BYTES,
    MOVED_BYTES,
    SWEPT_SPANS
  }

  /** Hears of work just before the pause, or that mutator's delay, to which it belongs. */
  public interface Listener {
    void onWork(int mutator, Work work, long amount);
  }

  private static final Work[] KINDS = Work.values();

  private final AtomicLongArray inPause = new AtomicLongArray(KINDS.length);
  private final OffCoreTime[] ofMutators =
      Stream.generate(OffCoreTime::new).limit(Heap.MAX_MUTATORS).toArray(OffCoreTime[]::new);
  private volatile @Nullable Listener listener;
  private volatile @Nullable Thread ranLastPause;

  /** Without a listener, nothing is measured. */
  public void listen(Listener newListener) {
    listener = newListener;
  }

  /** On the thread that holds the world's lock, as is {@link #endPause}. */
  public void beginPause() {
    if (listener != null) {
      for (int kind = 0; kind < KINDS.length; kind++) {
        inPause.setPlain(kind, 0);
      }
    }
  }

  /** From any thread. Outside a pause it counts for nothing. */
  public void addToPause(Work work, long amount) {
    inPause.addAndGet(work.ordinal(), amount);
  }

  public void endPause() {
    if (listener != null) {
      ranLastPause = Thread.currentThread();
      for (Work work : KINDS) {
        addToDelay(PAUSE, work, inPause.get(work.ordinal()));
      }
    }
  }

  void beforeDelay(int mutator, Clock clock) {
    if (listener != null) {
      ofMutators[mutator].refresh(clock);
    }
  }

  /** On the mutator's thread, before the delay is reported. */
  public void addToDelay(int mutator, Work work, long amount) {
    Listener heard = listener;
    if (heard != null && amount > 0) {
      heard.onWork(mutator, work, amount);
    }
  }

  void endDelay(int mutator, long nanos, Clock clock) {
    if (listener != null) {
      addToDelay(mutator, Work.OFF_CORE_NANOS, ofMutators[mutator].within(nanos, clock));
      if (Thread.currentThread().equals(ranLastPause)) {
        ranLastPause = null;
        addToDelay(mutator, Work.RAN_PAUSE, 1);
      }
    }
  }
}
