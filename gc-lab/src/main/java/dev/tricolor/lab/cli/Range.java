package dev.tricolor.lab.cli;

import dev.tricolor.lab.pauses.run.RunConfig;
import dev.tricolor.lab.result.BadInputException;
import org.jspecify.annotations.Nullable;

/** The values that a numeric option may have. */
record Range(String option, long min, long max) {
  static final Range MUTATORS = new Range("--mutators", 1, RunConfig.MAX_MUTATORS);

  /** Null is an option that was not given. */
  void check(@Nullable Number value) {
    if (value != null && (value.longValue() < min || value.longValue() > max)) {
      throw new BadInputException(option + " must be " + min + " to " + max + ", not " + value);
    }
  }
}
