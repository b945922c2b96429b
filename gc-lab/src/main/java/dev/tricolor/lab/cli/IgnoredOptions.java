package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of options that collectors have no use for. */
final class IgnoredOptions {
  private static final Pattern OF_ONE =
      Pattern.compile("warning: (\\S+) has no effect on the (\\S+) collector");

  private IgnoredOptions() {}

  static String warning(String option, String circumstance) {
    return "warning: " + option + " has no effect " + circumstance;
  }

  static String on(List<String> collectors) {
    return "on the "
        + Names.list(collectors)
        + (collectors.size() == 1 ? " collector" : " collectors");
  }

  /** The same warnings, with one for each such option however many collectors ignore it. */
  static List<String> gather(List<String> warnings) {
    List<String> gathered = new ArrayList<>();
    Map<String, List<String>> ignoring = new LinkedHashMap<>();
    for (String warning : warnings) {
      Matcher parts = OF_ONE.matcher(warning);
      if (parts.matches()) {
        ignoring.computeIfAbsent(parts.group(1), option -> new ArrayList<>()).add(parts.group(2));
      } else {
        gathered.add(warning);
      }
    }
    ignoring.forEach((option, collectors) -> gathered.add(warning(option, on(collectors))));
    return gathered;
  }
}
