package dev.tricolor.concurrent;

import dev.tricolor.core.verify.Violation;

/** The {@link Heap#failure} of a heap whose verifier found a lost object. Nothing was freed. */
public final class ViolationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Violation violation;

  public ViolationException(Violation violation) {
    super(violation.describe());
    this.violation = violation;
  }

  public Violation violation() {
    return violation;
  }
}
