package dev.tricolor.lab.pauses.page;

import dev.tricolor.lab.pauses.measure.Tracks;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What each thread did, in bounded memory: all of the run coarsely, and its longest pause and delay
 * exactly.
 */
final class Timeline extends Tracks {
  private static final int OVERVIEW_SLICES = 50_000;
  private static final int CLOSE_UP_SLICES = 2_000;

  private final Overview overview = new Overview(OVERVIEW_SLICES, COUNT, ACTIVITIES.size());
  private final CloseUp ofPause = new CloseUp(CLOSE_UP_SLICES);
  private final CloseUp ofDelay = new CloseUp(CLOSE_UP_SLICES);
  private final BitSet used = new BitSet();
  private final Slice event = new Slice();

  /** A slice names its track by a key of {@code tracks}, and its activity by an index. */
  record Drawing(
      Map<Integer, String> tracks,
      List<String> activities,
      List<Slice> overview,
      CloseUp.@Nullable Drawing longestPause,
      CloseUp.@Nullable Drawing longestDelay) {}

  @Override
  protected void onSlice(int track, int activity, long start, long nanos, long steals) {
    used.set(track);
    event.track = track;
    event.activity = activity;
    event.start = start;
    event.end = start + nanos;
    event.busy = nanos;
    event.events = 1;
    event.steals = steals;
    overview.add(event);
    ofPause.add(event, track == PAUSES);
    ofDelay.add(event, isMutator(track));
  }

  Drawing drawing() {
    Map<Integer, String> tracks = new TreeMap<>();
    used.stream().forEach(track -> tracks.put(track, nameOf(track)));
    return new Drawing(tracks, ACTIVITIES, overview.slices(), ofPause.drawing(), ofDelay.drawing());
  }
}
