package dev.tricolor.lab.input;

import dev.tricolor.lab.result.BadInputException;
import java.util.Locale;

/** The kinds of file that can be read. */
public enum Format {
  V8;

  /** Tells the format from a file's first bytes, given as one char each. */
  static Format of(String head) {
    if (head.isBlank()) {
      throw new BadInputException("the file is empty");
    }
    if (head.stripLeading().startsWith("{") && head.contains("\"snapshot\"")) {
      return V8;
    }
    throw new BadInputException("unknown format");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
