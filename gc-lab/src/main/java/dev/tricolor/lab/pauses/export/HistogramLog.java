package dev.tricolor.lab.pauses.export;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.pauses.measure.Histograms;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.result.Percentiles;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;

/**
 * An HdrHistogram interval log, in nanoseconds. The pauses have no tag, since that is what tools
 * read unless they are told otherwise.
 */
public final class HistogramLog implements Observer {
  private final PrintStream out;
  private final HistogramLogWriter log;
  private final Histogram pauses = Percentiles.newHistogram();
  private final Histogram safepoints = Percentiles.newHistogram();
  private final Histograms<DelayCause> delays = new Histograms<>(DelayCause.class);
  private boolean begun;

  /** Closes {@code file} when the run ends. */
  public HistogramLog(OutputStream file) {
    out = new PrintStream(file, false, StandardCharsets.UTF_8);
    log = new HistogramLogWriter(out);
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    pauses.recordValue(nanos);
    safepoints.recordValue(safepointNanos);
  }

  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    delays.of(cause).recordValue(nanos);
  }

  @Override
  public void onInterval(long start, long end, Histogram latencies) {
    if (!begun) {
      begun = true;
      writeHeader(System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(end));
    }
    log.outputIntervalHistogram(start / 1e9, end / 1e9, pauses);
    pauses.reset();
    writeTagged("safepoint", safepoints, start, end);
    safepoints.reset();
    for (DelayCause cause : DelayCause.values()) {
      writeTagged("delay-" + cause, delays.of(cause), start, end);
      delays.of(cause).reset();
    }
    writeTagged("latency", latencies, start, end);
  }

  @Override
  public void onEnd(long nanos, int[] spanOccupancy) {
    out.close();
  }

  private void writeHeader(long startMillis) {
    log.outputLogFormatVersion();
    log.outputStartTime(startMillis);
    log.outputBaseTime(startMillis);
    log.outputLegend();
  }

  private void writeTagged(String tag, Histogram times, long start, long end) {
    if (times.getTotalCount() > 0) {
      times.setTag(tag);
      log.outputIntervalHistogram(start / 1e9, end / 1e9, times);
    }
  }
}
