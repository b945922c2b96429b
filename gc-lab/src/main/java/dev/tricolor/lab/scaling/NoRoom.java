package dev.tricolor.lab.scaling;

import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Result;
import java.util.List;

/** The result of a study whose graph did not fit the heap. */
public record NoRoom(ScaleConfig config, String error) implements Result {
  @Override
  public List<String> errors() {
    return List.of(error);
  }

  @Override
  public Outcome outcome() {
    return Outcome.HEAP_FULL;
  }
}
