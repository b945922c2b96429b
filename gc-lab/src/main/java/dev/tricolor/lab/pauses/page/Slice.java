package dev.tricolor.lab.pauses.page;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.stream.Stream;

/** A stretch of one activity on one track: a single event, or several that were close together. */
final class Slice {
  int track;
  int activity;
  long start;
  long end;
  long busy;
  long events;
  long steals;

  void set(Slice other) {
    track = other.track;
    activity = other.activity;
    start = other.start;
    end = other.end;
    busy = other.busy;
    events = other.events;
    steals = other.steals;
  }

  void absorb(Slice later) {
    end = later.end;
    busy += later.busy;
    events += later.events;
    steals += later.steals;
  }

  /** An array, which is a third the size of an object. */
  @JsonValue
  long[] toArray() {
    return new long[] {track, activity, start, end - start, busy, events, steals};
  }

  static Slice[] blanks(int count) {
    return Stream.generate(Slice::new).limit(count).toArray(Slice[]::new);
  }
}
