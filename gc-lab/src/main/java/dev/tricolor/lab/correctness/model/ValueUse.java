package dev.tricolor.lab.correctness.model;

/** A way of acting on a number's value. What holds in a small heap then says nothing of others. */
public enum ValueUse {
  REFERENCES("the numeric values of references"),
  FIELD_NUMBERS("field numbers");

  private final String subject;

  ValueUse(String subject) {
    this.subject = subject;
  }

  @Override
  public String toString() {
    return subject;
  }

  /** Thrown by a {@link Machine} whose barrier uses in a way that it was not told to expect. */
  public static final class Unexpected extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ValueUse use;

    Unexpected(ValueUse use) {
      this.use = use;
    }

    public ValueUse use() {
      return use;
    }
  }
}
