package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.pauses.run.Cost;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Says which setting is cheapest and which has the lowest latency, or that the runs cannot tell.
 */
final class Standings {
  private static final int MOST_SENTENCES = 3;
  private static final String AS_LONG = "times as long";

  private final List<Ranking> costs = new ArrayList<>();
  private final List<String> onCost = new ArrayList<>();
  private final List<String> onLatency = new ArrayList<>();

  /**
   * Rows that can be ranked.
   *
   * @param place what they have in common, such as {@code At 3x}
   * @param rows their indices, by name
   * @param isScheduled whether a rate fixed the wall-clock time, so that only CPU time can differ
   */
  record Rivals(String place, Map<String, Integer> rows, boolean isScheduled) {
    private Ranking rank(IntFunction<Map<Integer, Double>> byRound) {
      Map<String, Map<Integer, Double>> byName = new LinkedHashMap<>();
      rows.forEach((name, row) -> byName.put(name, byRound.apply(row)));
      return Ranking.of(byName);
    }
  }

  Standings(List<Rivals> groups, Contest contest) {
    for (Rivals rivals : groups) {
      Ranking cost =
          rivals.rank(row -> contest.costs(row, rivals.isScheduled ? Cost::cpuMs : Cost::wallMs));
      costs.add(cost);
      onCost.add(
          sentence(
              rivals,
              cost.describe("is cheapest", rivals.isScheduled ? "times the CPU" : AS_LONG)));
      if (contest.hasLatency() && rivals.rows.size() > 1 && !cost.hasTooFewRounds()) {
        String claim = "has the lowest " + contest.latency().inSentence();
        onLatency.add(sentence(rivals, rivals.rank(contest::latencies).describe(claim, AS_LONG)));
      }
    }
  }

  String headline() {
    if (costs.isEmpty()) {
      return "No overhead was measured: that takes a run that finishes, with --verify off.";
    }
    if (hasTooFewRounds()) {
      return "The rounds are too few to tell which is cheapest: that takes "
          + Estimate.FEWEST_ROUNDS
          + ".";
    }
    return onCost.size() <= MOST_SENTENCES ? String.join(" ", onCost) : tally();
  }

  /** The sentences that the headline has no room for. */
  List<String> details() {
    List<String> details = new ArrayList<>();
    if (onCost.size() > MOST_SENTENCES && !hasTooFewRounds()) {
      details.addAll(onCost);
    }
    details.addAll(onLatency);
    return details;
  }

  private boolean hasTooFewRounds() {
    return costs.stream().anyMatch(Ranking::hasTooFewRounds)
        && costs.stream().allMatch(cost -> cost.hasTooFewRounds() || cost.rivals().isEmpty());
  }

  private String tally() {
    List<String> parts = new ArrayList<>();
    costs.stream()
        .filter(Ranking::isClear)
        .collect(Collectors.groupingBy(Ranking::leader, TreeMap::new, Collectors.counting()))
        .forEach((name, wins) -> parts.add(name + " is cheapest in " + wins));
    long open = costs.stream().filter(cost -> !cost.isClear()).count();
    if (open > 0) {
      parts.add("the runs cannot tell which is cheapest in " + open);
    }
    return Quantities.format("Of the %d cases below, %s.", costs.size(), Names.list(parts));
  }

  private static String sentence(Rivals rivals, String finding) {
    return rivals.place + ", " + finding + ".";
  }
}
