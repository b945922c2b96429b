package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.SignalLock;
import dev.tricolor.concurrent.internal.thread.Threads;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the mutators, and the collector's side of stopping them: one at a time, or all at once. */
public final class World {
  private final Threads threads;
  private final Events events;
  private final int spareCores;
  private final SignalLock rightToStop;
  private final Signal departed;
  final Standstill standstill;
  private final AtomicBoolean activity = new AtomicBoolean();
  private final BitSet ids = new BitSet();
  private volatile MutatorState[] mutators = {};
  private @Nullable DelayCause stoppedFor;
  private boolean aborted;
  private Runnable whenDeserted = () -> {};
  private volatile boolean marking;

  // The current pause. Only the holder of the lock touches these.
  private long pauseStart;
  private long safepointNanos;
  private int slowest;

  /** {@code spareCores} are those that the collector's own threads leave. */
  public World(Threads threads, Events events, int spareCores) {
    this.spareCores = spareCores;
    this.threads = threads;
    this.events = events;
    this.rightToStop = new SignalLock(threads);
    this.departed = new Signal(threads);
    this.standstill = new Standstill(events);
    threads.onStop(this::abort);
  }

  public Threads threads() {
    return threads;
  }

  public Events events() {
    return events;
  }

  /**
   * Makes a mutator with this number, or else the lowest free one. One that arrives during a pause
   * is held with the rest.
   */
  public synchronized <M extends MutatorState> M add(int preferredId, IntFunction<M> numbered) {
    MutatorState[] before = mutators;
    if (aborted) {
      threads.checkRunning();
    }
    if (before.length == Heap.MAX_MUTATORS) {
      throw new IllegalStateException("a heap has at most " + Heap.MAX_MUTATORS + " mutators");
    }
    M mutator = numbered.apply(ids.nextClearBit(ids.get(preferredId) ? 0 : preferredId));
    ids.set(mutator.id());
    if (stoppedFor != null) {
      mutator.hold(stoppedFor);
    }
    mutators = Stream.concat(Stream.of(before), Stream.of(mutator)).toArray(MutatorState[]::new);
    threads.setHaveCores(mutators.length <= spareCores);
    return mutator;
  }

  /** The mutators at this moment. The array is never changed, by anyone. */
  public MutatorState[] mutators() {
    return mutators;
  }

  public int spareCores() {
    return spareCores;
  }

  /** Signalled when a mutator has left. */
  public Signal departed() {
    return departed;
  }

  /** Whether the mutators that are running need some of the collector's cores. */
  public boolean areCoresBusy() {
    return running() > spareCores;
  }

  public int running() {
    int running = 0;
    for (MutatorState mutator : mutators) {
      running += mutator.isBlocked() ? 0 : 1;
    }
    return running;
  }

  /** Whether any mutator has run since the last call. */
  public boolean takeActivity() {
    return activity.getAndSet(false) || running() > 0;
  }

  void noteActivity() {
    if (!activity.get()) {
      activity.set(true);
    }
  }

  /** From the request for a pause until its end. */
  public synchronized boolean isInPause() {
    return stoppedFor != null;
  }

  public boolean isMarking() {
    return marking;
  }

  /** Only in a pause. Each mutator sees it when it next unblocks. */
  public void setMarking(boolean on) {
    marking = on;
  }

  /** Takes the right to stop mutators. A mutator blocks first, or it could deadlock. */
  public void lock() {
    rightToStop.lock();
  }

  public void unlock() {
    rightToStop.unlock();
  }

  public void stop(MutatorState mutator, DelayCause cause) {
    mutator.hold(cause);
    mutator.awaitBlocked();
  }

  public void resume(MutatorState mutator) {
    mutator.release();
    mutator.wake();
  }

  /** Stops each mutator in turn for just long enough to flush what it holds. */
  public void flushEach() {
    lock();
    for (MutatorState mutator : mutators) {
      stop(mutator, DelayCause.FLUSH);
      resume(mutator);
    }
    unlock();
  }

  /** Starts a pause, and returns the time of the request. */
  public long stopAll(DelayCause cause) {
    events.work().beginPause();
    pauseStart = events.now();
    standstill.begin(pauseStart);
    slowest = -1;
    for (MutatorState mutator : holdAll(cause)) {
      if (!mutator.isBlocked()) {
        mutator.awaitBlocked();
        slowest = mutator.id();
      }
    }
    safepointNanos = events.since(pauseStart);
    return pauseStart;
  }

  /** Ends a pause, and returns its length. The time to wake up is in each mutator's own delay. */
  public long resumeAll(PauseKind kind, long cycle) {
    standstill.awaitResuming(mutators, cycle);
    MutatorState[] released = releaseAll();
    long nanos = events.since(pauseStart);
    for (MutatorState mutator : released) {
      mutator.wake();
    }
    standstill.released();
    events.work().endPause();
    events.paused(kind, pauseStart, nanos, safepointNanos, slowest);
    return nanos;
  }

  /** After {@link #abort}: runs {@code action} once the last mutator has left. */
  public synchronized void whenDeserted(Runnable action) {
    whenDeserted = action;
    if (mutators.length == 0) {
      action.run();
    }
  }

  synchronized void remove(MutatorState mutator) {
    MutatorState[] before = mutators;
    mutators =
        Stream.of(before).filter(other -> !other.equals(mutator)).toArray(MutatorState[]::new);
    ids.clear(mutator.id());
    threads.setHaveCores(mutators.length <= spareCores);
    if (mutators.length == 0) {
      whenDeserted.run();
    }
  }

  private synchronized MutatorState[] holdAll(DelayCause cause) {
    stoppedFor = cause;
    for (MutatorState mutator : mutators) {
      mutator.hold(cause);
    }
    return mutators;
  }

  private synchronized MutatorState[] releaseAll() {
    stoppedFor = null;
    for (MutatorState mutator : mutators) {
      mutator.release();
    }
    return mutators;
  }

  /** The heap has stopped: no mutator passes a poll again, and none is added. */
  public synchronized void abort() {
    aborted = true;
    for (MutatorState mutator : mutators) {
      mutator.abort();
    }
  }
}
