package dev.tricolor.lab.correctness.bytecode;

/**
 * A place where a barrier may depend on something that the model does not vary.
 *
 * @param reason what the code does there, to follow "it"
 */
public record Doubt(String file, int line, String reason) {
  @Override
  public String toString() {
    return "at " + file + ":" + line + " it " + reason;
  }
}
