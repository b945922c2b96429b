package dev.tricolor.lab.pauses.export;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.result.Quantities;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A line for each cycle, laid out as Go's {@code GODEBUG=gctrace=1} lays it out. */
public final class GcTrace implements Observer {
  private static final int MEGABYTE_SHIFT = 20;
  private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.DOWN);

  private final PrintWriter out;
  private final int cores;
  private final boolean marksInPauses;
  private long cpuSoFar;

  /** With {@code marksInPauses}, the pauses already hold the markers' time. */
  public GcTrace(PrintWriter out, int cores, boolean marksInPauses) {
    this.out = out;
    this.cores = cores;
    this.marksInPauses = marksInPauses;
  }

  @Override
  public void onCycle(CycleReport cycle) {
    CycleReport.Times times = cycle.times();
    CycleReport.Sizes sizes = cycle.sizes();
    // Go has two pauses, so steps and retries are counted into the second and none is hidden.
    long first = times.firstPause();
    long later = times.allPauses() - first;
    long concurrent = Math.max(0, times.markEnd() - times.start() - times.allPauses());
    long background = marksInPauses ? 0 : times.markers();
    cpuSoFar += cores * times.allPauses() + times.assists() + background;
    out.println(
        Quantities.format(
            "gc %d @%.3fs %d%%: %s+%s+%s ms clock, %s+%s/%s/0+%s ms cpu, %d->%d->%d MB, %d MB goal, %d MB stacks, %d MB globals, %d P%s",
            cycle.number(),
            times.start() / 1e9,
            100 * cpuSoFar / (cores * Math.max(1, times.end())),
            millis(first),
            millis(concurrent),
            millis(later),
            millis(cores * first),
            millis(times.assists()),
            millis(background),
            millis(cores * later),
            sizes.atStart() >> MEGABYTE_SHIFT,
            sizes.atMarkEnd() >> MEGABYTE_SHIFT,
            sizes.live() >> MEGABYTE_SHIFT,
            sizes.goal() >> MEGABYTE_SHIFT,
            sizes.stacks() >> MEGABYTE_SHIFT,
            sizes.globals() >> MEGABYTE_SHIFT,
            cores,
            cycle.cause() == Cause.REQUEST ? " (forced)" : ""));
  }

  /** Whole milliseconds from 10 up, and below that two digits, down to a microsecond. */
  static String millis(long nanos) {
    long micros = nanos / 1000;
    return micros == 0 || micros >= 10_000
        ? Long.toString(micros / 1000)
        : BigDecimal.valueOf(micros, 3).round(TWO_DIGITS).toPlainString();
  }
}
