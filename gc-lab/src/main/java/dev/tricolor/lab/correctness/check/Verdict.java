package dev.tricolor.lab.correctness.check;

import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.Outcome;

/** The answer to a {@link Question}. */
public enum Verdict {
  SAFE(Outcome.DONE),
  LOSES(Outcome.VIOLATION),
  INCONCLUSIVE(Outcome.INCONCLUSIVE);

  final Outcome outcome;

  Verdict(Outcome outcome) {
    this.outcome = outcome;
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }
}
