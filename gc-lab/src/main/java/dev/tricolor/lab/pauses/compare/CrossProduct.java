package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.BuiltInWorkload;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Turns fixed options and variations into the settings to run. */
public final class CrossProduct {
  private static final int MOST_SETTINGS = 1000;
  private static final String WORKLOAD = "workload";
  private static final String HEAP = "heap";
  private static final String MUTATORS = "mutators";
  private static final String VERIFY = "verify";

  private final Map<String, String> fixed;
  private final List<Variation> variations;

  /**
   * Checks the names. Options are named without their dashes.
   *
   * @param options all that {@code run} has
   */
  public CrossProduct(Map<String, String> fixed, List<Variation> variations, List<String> options) {
    this.fixed = fixed;
    List<String> names = Stream.concat(options.stream(), workloadKeys().stream()).toList();
    this.variations =
        variations.stream()
            .map(
                given ->
                    new Variation(
                        Names.choose("option to vary", given.option(), names), given.values()))
            .toList();
    Set<String> taken = new HashSet<>(fixed.keySet());
    long settings = 1;
    for (Variation variation : this.variations) {
      if (!taken.add(variation.option())) {
        throw new BadInputException(
            variation.option() + " is given twice: set it, or vary it once");
      }
      settings *= variation.values().size();
      if (settings > MOST_SETTINGS) {
        throw new BadInputException("--vary makes more than " + MOST_SETTINGS + " settings");
      }
    }
  }

  /**
   * The settings, with the last variation changing fastest.
   *
   * @param configure checks the arguments of a run, and returns its configuration
   */
  public List<Setting> settings(Function<List<String>, JsonNode> configure) {
    List<Setting> settings = settings(fixed, configure);
    // These defaults follow other options, and only what is varied may differ.
    Map<String, String> pinned = new LinkedHashMap<>(fixed);
    var mutators =
        settings.stream()
            .mapToInt(setting -> setting.config().path(MUTATORS).asInt(0))
            .summaryStatistics();
    if (mutators.getMin() != mutators.getMax() && valuesOf(MUTATORS).isEmpty()) {
      pinned.put(MUTATORS, Integer.toString(mutators.getMin()));
    }
    if (settings.stream().map(Setting::isVerified).distinct().count() > 1
        && valuesOf(VERIFY).isEmpty()) {
      pinned.put(VERIFY, "true");
    }
    return pinned.equals(fixed) ? settings : settings(pinned, configure);
  }

  private List<Setting> settings(
      Map<String, String> common, Function<List<String>, JsonNode> configure) {
    int count =
        variations.stream()
            .mapToInt(variation -> variation.values().size())
            .reduce(1, Math::multiplyExact);
    return IntStream.range(0, count)
        .mapToObj(index -> setting(index, count, common, configure))
        .toList();
  }

  /** Its baseline differs in one option only: the last that is not at its first value. */
  private Setting setting(
      int index,
      int count,
      Map<String, String> common,
      Function<List<String>, JsonNode> configure) {
    Map<String, String> options = new LinkedHashMap<>(common);
    var name = new StringJoiner(" ");
    Integer baseline = null;
    int stride = count;
    for (Variation variation : variations) {
      stride /= variation.values().size();
      int choice = index / stride % variation.values().size();
      options.put(variation.option(), variation.values().get(choice));
      name.add(variation.option() + "=" + variation.values().get(choice));
      if (choice > 0) {
        baseline = index - choice * stride;
      }
    }
    if (valuesOf(HEAP).stream().anyMatch(Quantities::isMultiple)
        && valuesOf("recording").stream().noneMatch("false"::equalsIgnoreCase)) {
      // A cost means little without the latency that it buys. All rows read the clock, or none.
      options.putIfAbsent("latency", "true");
    }
    List<String> arguments = arguments(options);
    try {
      return new Setting(name.toString(), arguments, configure.apply(arguments), baseline)
          .withPeakGiven();
    } catch (BadInputException mistake) {
      throw new BadInputException("with " + name + ": " + mistake.getMessage(), mistake);
    }
  }

  /** Those that the user gave for an option, fixed or varied. */
  private List<String> valuesOf(String option) {
    return Stream.concat(
            Stream.ofNullable(fixed.get(option)),
            variations.stream()
                .filter(variation -> variation.isOf(option))
                .flatMap(variation -> variation.values().stream()))
        .toList();
  }

  private static List<String> arguments(Map<String, String> options) {
    for (String key : workloadKeys()) {
      String value = options.remove(key);
      if (value != null) {
        String workload = options.getOrDefault(WORKLOAD, BuiltInWorkload.CHURN.toString());
        options.put(WORKLOAD, workload + (workload.contains(":") ? "," : ":") + key + "=" + value);
      }
    }
    return options.entrySet().stream()
        .map(option -> "--" + option.getKey() + "=" + option.getValue())
        .toList();
  }

  private static List<String> workloadKeys() {
    return Stream.of(BuiltInWorkload.values())
        .flatMap(workload -> workload.keys().stream())
        .map(String::valueOf)
        .distinct()
        .toList();
  }
}
