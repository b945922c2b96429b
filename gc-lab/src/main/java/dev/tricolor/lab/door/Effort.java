package dev.tricolor.lab.door;

import dev.tricolor.concurrent.internal.thread.WorkLog;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.core.internal.object.Layout;
import java.util.Arrays;

/** What a pause or a delay was spent on, or many of them. It is reused, to allocate nothing. */
public final class Effort {
  /** In place of a mutator's number. */
  public static final int OF_PAUSE = WorkLog.PAUSE;

  private final long[] amounts = new long[Work.values().length];

  /** Hears each part of an effort, just before the pause or that mutator's delay. */
  public interface Listener {
    /** {@code kind} is for {@link Effort#add(int, long)}. */
    void onEffort(int mutator, int kind, long amount);
  }

  public void add(int kind, long amount) {
    amounts[kind] += amount;
  }

  public void add(Effort other) {
    for (int kind = 0; kind < amounts.length; kind++) {
      amounts[kind] += other.amounts[kind];
    }
  }

  public void clear() {
    Arrays.fill(amounts, 0);
  }

  public Effort copy() {
    return dividedBy(1);
  }

  /** The mean of this many. */
  public Effort dividedBy(long count) {
    var mean = new Effort();
    Arrays.setAll(mean.amounts, kind -> amounts[kind] / count);
    return mean;
  }

  /** For how much of a delay its mutator slept or waited for a core. */
  public long offCoreNanos() {
    return amounts[Work.OFF_CORE_NANOS.ordinal()];
  }

  public boolean ranPause() {
    return amounts[Work.RAN_PAUSE.ordinal()] > 0;
  }

  public long stackSlots() {
    return amounts[Work.STACK_SLOTS.ordinal()];
  }

  public long rememberedFields() {
    return amounts[Work.REMEMBERED_FIELDS.ordinal()];
  }

  /** Those that were traced, or freed in a cascade. */
  public long objects() {
    return amounts[Work.OBJECTS.ordinal()];
  }

  /** Those of the traced objects, but for the remembered. */
  public long fields() {
    long bytes = amounts[Work.SCANNED_BYTES.ordinal()] - objects() * Layout.HEADER_BYTES;
    return Math.max(0, bytes / Layout.REFERENCE_BYTES - rememberedFields());
  }

  public long sweptSpans() {
    return amounts[Work.SWEPT_SPANS.ordinal()];
  }

  public long movedBytes() {
    return amounts[Work.MOVED_BYTES.ordinal()];
  }
}
