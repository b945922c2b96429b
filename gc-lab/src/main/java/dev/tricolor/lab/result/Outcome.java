package dev.tricolor.lab.result;

/** How a command ended, and the exit code that says so. */
public enum Outcome {
  DONE(0),
  VIOLATION(1),
  BAD_INPUT(2),
  HEAP_FULL(3),
  INCONCLUSIVE(4),
  BUG(70);

  private final int exitCode;

  Outcome(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }
}
