package dev.tricolor.lab.result;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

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

  /** Levenshtein's edit distance. */
  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= to.length(); j++) {
        int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
