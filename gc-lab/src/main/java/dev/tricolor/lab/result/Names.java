package dev.tricolor.lab.result;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds a choice by the name that the user typed. */
public final class Names {
  private static final int NEAR = 2;

  private Names() {}

  /**
   * The choice whose {@code toString} is {@code name}.
   *
   * @param kind what is being chosen, for the error message
   */
  public static <T> T choose(String kind, String name, Collection<T> choices) {
    return choices.stream()
        .filter(choice -> String.valueOf(choice).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> unknown(kind, name, choices));
  }

  /** Writes {@code a, b and c}. */
  public static String list(List<String> names) {
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  private static BadInputException unknown(String kind, String name, Collection<?> choices) {
    String typed = name.toLowerCase(Locale.ROOT);
    String suggestion =
        choices.stream()
            .map(String::valueOf)
            .filter(choice -> distance(choice, typed) <= NEAR)
            .min(Comparator.comparingInt(choice -> distance(choice, typed)))
            .map(choice -> " Did you mean '" + choice + "'?")
            .orElse("");
    String all = choices.stream().map(String::valueOf).collect(Collectors.joining(", "));
    return new BadInputException(
        "unknown " + kind + " '" + name + "'." + suggestion + " The choices are: " + all);
  }

  private static int distance(String from, String to) {
    return LevenshteinDistance.getDefaultInstance().apply(from, to);
  }
}
