package dev.tricolor.lab.pauses.measure;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.Effort;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Carries a heap's events to the one thread that records them. The heap's threads only fill in an
 * entry made in advance: they take no lock, allocate nothing and never print.
 */
public final class EventQueue implements HeapListener, Effort.Listener {
  private static final int ENTRIES = 1 << 16;

  private enum Type {
    PAUSE,
    STOPPED,
    DELAY,
    EFFORT,
    MARKING,
    SWEEP,
    CYCLE
  }

  private static final class Entry {
    Type type = Type.SWEEP;
    int thread;
    long start;
    long nanos;
    long amount;
    @Nullable Object subject;
  }

  // The reader polls, so the wait strategy only has to cost the writers nothing.
  private final RingBuffer<Entry> ring =
      RingBuffer.createMultiProducer(Entry::new, ENTRIES, new BusySpinWaitStrategy());
  private final EventPoller<Entry> reader = ring.newPoller();
  private final AtomicLong stalls = new AtomicLong();
  private final boolean onlyCycles;
  private volatile @Nullable CycleReport lastCycle;

  public EventQueue(boolean onlyCycles) {
    this.onlyCycles = onlyCycles;
    ring.addGatingSequences(reader.getSequence());
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    put(Type.PAUSE, kind, slowestMutator, start, nanos, safepointNanos);
  }

  @Override
  public void onStopped(long cycle, long start, long nanos) {
    put(Type.STOPPED, null, 0, start, nanos, cycle);
  }

  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    put(Type.DELAY, cause, mutator, start, nanos, 0);
  }

  @Override
  public void onEffort(int mutator, int kind, long amount) {
    put(Type.EFFORT, null, mutator, kind, 0, amount);
  }

  @Override
  public void onMarking(int marker, long start, long nanos, long steals) {
    put(Type.MARKING, null, marker, start, nanos, steals);
  }

  @Override
  public void onBackgroundSweep(long start, long nanos) {
    put(Type.SWEEP, null, 0, start, nanos, 0);
  }

  @Override
  public void onCycle(CycleReport cycle) {
    lastCycle = cycle;
    put(Type.CYCLE, cycle, 0, 0, 0, 0);
  }

  /** The latest cycle, whether or not it has been drained. */
  public @Nullable CycleReport lastCycle() {
    return lastCycle;
  }

  /**
   * How often a writer has found the queue full. It waits then, since a lost delay would flatter.
   */
  public long stalls() {
    return stalls.get();
  }

  /** Replays the events that have arrived, in order. For one thread only. */
  public void drainTo(HeapListener listener) {
    try {
      reader.poll((entry, sequence, isLast) -> replay(entry, listener));
    } catch (RuntimeException failure) {
      throw failure;
    } catch (Exception impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Stops making writers wait, for when nobody will read again. */
  public void abandon() {
    ring.removeGatingSequence(reader.getSequence());
  }

  private void put(
      Type type, @Nullable Object subject, int thread, long start, long nanos, long amount) {
    if (onlyCycles && type != Type.CYCLE) {
      return;
    }
    if (!ring.hasAvailableCapacity(1)) {
      stalls.incrementAndGet();
    }
    long sequence = ring.next();
    Entry entry = ring.get(sequence);
    entry.type = type;
    entry.subject = subject;
    entry.thread = thread;
    entry.start = start;
    entry.nanos = nanos;
    entry.amount = amount;
    ring.publish(sequence);
  }

  private static boolean replay(Entry entry, HeapListener to) {
    switch (entry.type) {
      case PAUSE ->
          to.onPause(
              (PauseKind) subject(entry), entry.start, entry.nanos, entry.amount, entry.thread);
      case STOPPED -> to.onStopped(entry.amount, entry.start, entry.nanos);
      case DELAY -> to.onDelay(entry.thread, (DelayCause) subject(entry), entry.start, entry.nanos);
      case EFFORT -> {
        if (to instanceof Effort.Listener listener) {
          listener.onEffort(entry.thread, (int) entry.start, entry.amount);
        }
      }
      case MARKING -> to.onMarking(entry.thread, entry.start, entry.nanos, entry.amount);
      case SWEEP -> to.onBackgroundSweep(entry.start, entry.nanos);
      case CYCLE -> to.onCycle((CycleReport) subject(entry));
    }
    entry.subject = null;
    return true;
  }

  private static Object subject(Entry entry) {
    return Objects.requireNonNull(entry.subject);
  }
}
