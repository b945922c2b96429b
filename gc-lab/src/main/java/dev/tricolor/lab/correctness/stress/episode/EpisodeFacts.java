package dev.tricolor.lab.correctness.stress.episode;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * The episode that went wrong.
 *
 * @param number counts from 1, among all of its seed's
 * @param drawn each setting that was not as it ships, or as it was given
 */
public record EpisodeFacts(
    long number, EpisodeKind kind, int mutators, String program, Map<String, String> drawn) {
  public static EpisodeFacts of(long number, Episode episode) {
    return new EpisodeFacts(
        number,
        episode.kind(),
        episode.mutators(),
        episode.description(),
        episode.settings().made());
  }

  public String describeSettings() {
    return drawn.isEmpty()
        ? "every setting as shipped, or as given"
        : drawn.entrySet().stream()
            .map(setting -> setting.getKey() + " " + setting.getValue())
            .collect(Collectors.joining(", "));
  }
}
