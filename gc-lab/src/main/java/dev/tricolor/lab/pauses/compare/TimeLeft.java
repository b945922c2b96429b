package dev.tricolor.lab.pauses.compare;

import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;

/** Expects each setting to take as long as it has before, and a new one as long as the others. */
final class TimeLeft {
  private final Map<Integer, LongSummaryStatistics> byRow = new HashMap<>();
  private final LongSummaryStatistics all = new LongSummaryStatistics();

  void took(int row, long nanos) {
    byRow.computeIfAbsent(row, first -> new LongSummaryStatistics()).accept(nanos);
    all.accept(nanos);
  }

  /** For the end of a line of progress. Empty until a run has finished. */
  String toRun(IntStream rows) {
    if (all.getCount() == 0) {
      return "";
    }
    long seconds =
        (long)
            Math.ceil(
                rows.mapToDouble(row -> byRow.getOrDefault(row, all).getAverage()).sum() / 1e9);
    long minutes = Math.round(seconds / 60.0);
    String left =
        seconds < 90
            ? seconds + " s"
            : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    return ", about " + left + " left";
  }
}
