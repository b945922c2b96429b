package dev.tricolor.lab.correctness.check;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Result;

/** The result of asking one question. */
public record CheckResult(CheckConfig config, @JsonUnwrapped Finding finding, boolean interrupted)
    implements Result {
  @Override
  public Outcome outcome() {
    return finding.verdict().outcome;
  }
}
