package dev.tricolor.lab.pauses.export;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.pauses.measure.Tracks;
import dev.tricolor.lab.result.Json;
import java.io.OutputStream;
import java.util.BitSet;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationFeature;

/** Streams a run in Chrome's trace-event format, which Perfetto opens, with a track per thread. */
public final class ChromeTrace extends Tracks {
  private static final int PROCESS = 1;

  private final JsonGenerator json;
  private final BitSet named = new BitSet();
  private final char[] digits = new char[24];

  /** Closes {@code out} when the run ends. */
  public ChromeTrace(OutputStream out) {
    json = Json.MAPPER.writer().without(SerializationFeature.INDENT_OUTPUT).createGenerator(out);
    json.writeStartObject().writeStringProperty("displayTimeUnit", "ns");
    json.writeArrayPropertyStart("traceEvents");
    begin("M", "process_name", PAUSES, 0);
    json.writeObjectPropertyStart("args").writeStringProperty("name", "tricolor");
    end();
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    super.onPause(kind, start, nanos, safepointNanos, slowestMutator);
    if (slowestMutator >= 0) {
      beginSlice(PAUSES, "time to safepoint", start, safepointNanos);
      json.writeNumberProperty("slowestMutator", slowestMutator);
      end();
    }
  }

  @Override
  protected void onSlice(int track, int activity, long start, long nanos, long steals) {
    if (!named.get(track)) {
      named.set(track);
      begin("M", "thread_name", track, 0);
      json.writeObjectPropertyStart("args").writeStringProperty("name", nameOf(track));
      end();
    }
    beginSlice(track, ACTIVITIES.get(activity), start, nanos);
    if (steals > 0) {
      json.writeNumberProperty("steals", steals);
    }
    end();
  }

  @Override
  public void onCycle(CycleReport cycle) {
    CycleReport.Sizes sizes = cycle.sizes();
    count("heap", cycle.times().start(), sizes.atStart());
    count("heap", cycle.times().markEnd(), sizes.atMarkEnd());
    count("heap", cycle.times().end(), sizes.live());
    count("goal", cycle.times().end(), sizes.nextGoal());
  }

  @Override
  public void onEnd(long nanos, int[] spanOccupancy) {
    json.writeEndArray().writeEndObject().close();
  }

  private void count(String counter, long time, long bytes) {
    begin("C", counter, PAUSES, time);
    json.writeObjectPropertyStart("args").writeNumberProperty("bytes", bytes);
    end();
  }

  private void beginSlice(int track, String name, long start, long nanos) {
    begin("X", name, track, start);
    writeMicros("dur", nanos);
    json.writeObjectPropertyStart("args");
  }

  private void begin(String phase, String name, int track, long time) {
    json.writeStartObject().writeStringProperty("ph", phase).writeStringProperty("name", name);
    // A thread whose number is the process's would be shown as its main thread.
    json.writeNumberProperty("pid", PROCESS).writeNumberProperty("tid", PROCESS + 1 + track);
    writeMicros("ts", time);
  }

  private void end() {
    json.writeEndObject().writeEndObject();
  }

  /** Digit by digit, because formatting a double would make garbage for the JVM to collect. */
  private void writeMicros(String key, long nanos) {
    int point = digits.length - 4;
    int at = digits.length;
    for (long rest = nanos; rest > 0 || at >= point; rest /= 10) {
      if (--at == point) {
        digits[at--] = '.';
      }
      digits[at] = (char) ('0' + rest % 10);
    }
    json.writeName(key).writeNumber(digits, at, digits.length - at);
  }
}
