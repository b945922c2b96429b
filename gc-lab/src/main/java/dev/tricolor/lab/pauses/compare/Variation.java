package dev.tricolor.lab.pauses.compare;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.lab.result.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An option of {@code run}, or a key of its workload, and the values to try for it. */
public record Variation(String option, List<String> values) {
  /** Reads {@code OPTION=A,B}. */
  public static Variation parse(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new BadInputException("--vary " + text + ": write OPTION=A,B, such as gogc=50,100");
    }
    List<String> values = new ArrayList<>();
    for (String piece : parts[1].split(",", -1)) {
      // The comma in churn:objects=1k,stack=8 is the workload's own.
      boolean isFurtherKey =
          !values.isEmpty() && values.getLast().contains(":") && piece.matches("\\w+=.*");
      values.add(isFurtherKey ? values.removeLast() + "," + piece : piece.strip());
    }
    if (values.contains("")) {
      throw new BadInputException("--vary " + text + ": a value is empty");
    }
    return new Variation(parts[0].strip().replaceFirst("^--", ""), values).withAllNamed();
  }

  boolean isOf(String name) {
    return option.equalsIgnoreCase(name);
  }

  /** Among collectors, {@code all} stands for each that is not named beside it. */
  private Variation withAllNamed() {
    if (!isOf("collector")) {
      return this;
    }
    List<String> others =
        Stream.of(Collector.values())
            .map(String::valueOf)
            .filter(name -> values.stream().noneMatch(name::equalsIgnoreCase))
            .toList();
    return new Variation(
        option,
        values.stream()
            .flatMap(value -> value.equalsIgnoreCase("all") ? others.stream() : Stream.of(value))
            .toList());
  }
}
