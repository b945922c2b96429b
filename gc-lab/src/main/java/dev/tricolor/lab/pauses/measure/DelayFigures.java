package dev.tricolor.lab.pauses.measure;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.result.Percentiles;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that held the mutators up. The maps leave out what never happened.
 *
 * @param stoppedPerCycle the pauses of a cycle summed, each until the mutators ran again
 * @param pauses each from its request to its release, incremental steps included
 * @param safepoint the part of each pause that went on waiting for mutators to stop
 * @param slowestMutator the one that the longest of those waits was for
 * @param delays as each mutator felt them, so one pause counts once for each that it held
 * @param utilisation for each window that fits into the run
 * @param latency of each operation, if they were timed
 * @param meteredLatency the same, with the wait behind earlier operations had all arrived evenly
 */
public record DelayFigures(
    Percentiles stoppedPerCycle,
    Percentiles pauses,
    Map<PauseKind, Percentiles> pausesByKind,
    Percentiles safepoint,
    @Nullable Integer slowestMutator,
    Map<DelayCause, Percentiles> delays,
    List<Window> utilisation,
    @Nullable Percentiles latency,
    @Nullable Percentiles meteredLatency) {

  /** The least share of any window this long that any mutator had to itself. */
  public record Window(long windowUs, double minimum) {
    public static LongStream lengthsUs() {
      return LongStream.of(Utilisation.WINDOWS).map(nanos -> nanos / 1_000);
    }
  }

  @JsonProperty
  public double longestDelayUs() {
    return delays.values().stream().mapToDouble(Percentiles::maxUs).max().orElse(0);
  }

  /** What all mutators lost, but for collections that they asked for and memory that was new. */
  public double lostToCollectorMs() {
    return delays.values().stream().mapToDouble(Percentiles::totalMs).sum()
        - totalMs(delays.get(DelayCause.COLLECT))
        - totalMs(delays.get(DelayCause.PAGE_FAULT));
  }

  private static double totalMs(@Nullable Percentiles times) {
    return times == null ? 0 : times.totalMs();
  }
}
