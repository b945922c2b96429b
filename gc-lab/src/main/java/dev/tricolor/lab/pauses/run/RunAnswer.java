package dev.tricolor.lab.pauses.run;

import static dev.tricolor.lab.result.Quantities.format;
import static dev.tricolor.lab.result.Quantities.time;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.lab.pauses.measure.CycleFigures;
import dev.tricolor.lab.pauses.measure.DelayAccount;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.measure.DelayTotals;
import dev.tricolor.lab.pauses.measure.LongestDelay;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run has to say before its figures: the longest delay and its reason, the collector's share
 * and its reason, and what to try.
 *
 * @param worstDelay null if nothing held a mutator up
 * @param collectorShare of the average mutator's time, in delays other than page faults
 */
public record RunAnswer(
    @Nullable WorstDelay worstDelay,
    double collectorShare,
    String advice,
    @JsonIgnore List<String> sentences) {
  /** From here, the share gets a reason and advice of its own. */
  private static final double LARGE_SHARE = 0.1;

  static final String AGAINST_WEAK_READS =
      "To free that memory, try --collector stw, under which no read meets a marking";

  /** {@code atMs} is its start, from the start of the measured run. */
  public record WorstDelay(double us, double atMs, int mutator, DelayCause cause, String why) {}

  /** {@code mutatorNanos} is the length of the run, once for each mutator. */
  static RunAnswer of(
      RunConfig config,
      CycleFigures cycles,
      DelayFigures figures,
      LongestDelay longest,
      DelayTotals totals,
      long mutatorNanos) {
    DelayAccount worst = longest.account();
    if (worst == null) {
      String advice = "To see the collector at work, try a longer --duration or a smaller --heap.";
      return new RunAnswer(null, 0, advice, List.of("Nothing held a mutator up.", advice));
    }
    boolean hasTeam = config.markers() > 1;
    Reason reason = Reason.of(worst, hasTeam);
    var delay =
        new WorstDelay(
            figures.longestDelayUs(),
            worst.start() / 1e6,
            longest.mutator(),
            worst.cause(),
            Character.toUpperCase(reason.clause().charAt(0)) + reason.clause().substring(1) + ".");

    double share = (double) totals.nanos() / mutatorNanos;
    var options = new Advice(config, cycles.peakHeapBytes());
    String toShorten = options.toShorten(reason);
    String advice = "To shorten that delay, try " + toShorten;
    String shareReason = "";
    DelayAccount typical = totals.typical().orElse(null);
    if (cycles.weakReads() != null && cycles.weakReads().keptMost()) {
      shareReason = ", and " + cycles.weakReads().describe();
      advice = AGAINST_WEAK_READS;
    } else if (typical != null && share >= LARGE_SHARE) {
      Reason usual = Reason.of(typical, hasTeam);
      String toLessen = options.toLessen(usual);
      shareReason = "; in its typical delay, " + usual.clause();
      advice =
          toLessen.equals(toShorten)
              ? "For both, try " + toShorten
              : advice + "; to lower the share, " + toLessen;
    }
    return new RunAnswer(
        delay,
        share,
        advice + ".",
        List.of(
            format(
                "The longest delay, %s, held mutator %d at %.3f s: %s.",
                time(delay.us() * 1e3), delay.mutator(), delay.atMs() / 1e3, reason.clause()),
            format(
                "The collector took %.1f%% of the %s time%s.",
                100 * share, config.mutators() > 1 ? "mutators'" : "mutator's", shareReason),
            advice + "."));
  }
}
