package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.result.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which of some settings is lowest in one figure.
 *
 * @param leader the one with the lowest mean
 * @param rivals the others, each against the leader, and the nearest first
 */
record Ranking(String leader, List<Rival> rivals) {
  private static final int MOST_NAMED = 3;

  record Rival(String name, Estimate estimate) {}

  /** From each setting's figure in each round. */
  static Ranking of(Map<String, Map<Integer, Double>> byName) {
    var ascending =
        byName.entrySet().stream()
            .sorted(
                Comparator.comparingDouble(
                    entry -> Estimate.of(entry.getValue(), Map.of()).value().mean()))
            .toList();
    var lowest = ascending.getFirst();
    return new Ranking(
        lowest.getKey(),
        ascending.stream()
            .skip(1)
            .map(
                entry ->
                    new Rival(entry.getKey(), Estimate.of(entry.getValue(), lowest.getValue())))
            .toList());
  }

  /** Whether there are rivals, and each is clearly higher. */
  boolean isClear() {
    return !rivals.isEmpty() && contenders().isEmpty();
  }

  boolean hasTooFewRounds() {
    return rivals.stream().anyMatch(rival -> rival.estimate.verdict() == Difference.TOO_FEW_RUNS);
  }

  /**
   * A sentence, without its full stop.
   *
   * @param claim such as "is cheapest"
   * @param unit what follows the next one's ratio, such as "times as long"
   */
  String describe(String claim, String unit) {
    if (rivals.isEmpty()) {
      return "only " + leader + " has a cost to show";
    }
    if (hasTooFewRounds()) {
      return "the rounds are too few to tell which " + claim;
    }
    if (!isClear()) {
      List<String> close = contenders();
      return "the runs cannot tell which "
          + claim
          + ": "
          + (close.size() < MOST_NAMED
              ? Names.list(Stream.concat(Stream.of(leader), close.stream()).toList())
              : leader + " and " + close.size() + " others")
          + " are within the noise";
    }
    Rival next = rivals.getFirst();
    return leader
        + " "
        + claim
        + (next.estimate.ratio() == null
            ? ""
            : ": "
                + next.name
                + (rivals.size() > 1 ? ", the next," : "")
                + " takes "
                + next.estimate.describeRatio(" " + unit));
  }

  private List<String> contenders() {
    return rivals.stream()
        .filter(rival -> rival.estimate.verdict() != Difference.HIGHER)
        .map(Rival::name)
        .toList();
  }
}
