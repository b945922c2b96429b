package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import java.util.List;
import java.util.stream.Stream;

/** Lays events out on tracks: one for the pauses, and one for each mutator and marker. */
public abstract class Tracks implements Observer {
  /** What a slice can be, by its number: the pauses, the delays, and the markers' work. */
  public static final List<String> ACTIVITIES =
      Stream.of(PauseKind.values(), DelayCause.values(), new String[] {"marking", "sweeping"})
          .flatMap(Stream::of)
          .map(String::valueOf)
          .toList();

  protected static final int PAUSES = 0;
  private static final int FIRST_MUTATOR = 1;
  private static final int FIRST_MARKER = FIRST_MUTATOR + Heap.MAX_MUTATORS;
  protected static final int COUNT = FIRST_MARKER + HeapConfig.MAX_MARKERS;

  private static final int FIRST_DELAY = PauseKind.values().length;
  private static final int MARKING = ACTIVITIES.indexOf("marking");
  private static final int SWEEPING = ACTIVITIES.indexOf("sweeping");

  protected static String nameOf(int track) {
    if (track == PAUSES) {
      return "pauses";
    }
    return track < FIRST_MARKER
        ? "mutator " + (track - FIRST_MUTATOR)
        : "marker " + (track - FIRST_MARKER);
  }

  protected static boolean isMutator(int track) {
    return track >= FIRST_MUTATOR && track < FIRST_MARKER;
  }

  protected abstract void onSlice(int track, int activity, long start, long nanos, long steals);

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    onSlice(PAUSES, kind.ordinal(), start, nanos, 0);
  }

  @Override
  public final void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    onSlice(FIRST_MUTATOR + mutator, FIRST_DELAY + cause.ordinal(), start, nanos, 0);
  }

  @Override
  public final void onMarking(int marker, long start, long nanos, long steals) {
    onSlice(FIRST_MARKER + marker, MARKING, start, nanos, steals);
  }

  @Override
  public final void onBackgroundSweep(long start, long nanos) {
    onSlice(FIRST_MARKER, SWEEPING, start, nanos, 0);
  }
}
