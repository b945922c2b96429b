package dev.tricolor.lab.result;

/** A mistake in an option or a file. The user sees the message alone, so it names the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** For an input that has filled the JVM's own heap. */
  public static BadInputException tooLarge(String input, OutOfMemoryError cause) {
    return new BadInputException(
        input
            + ": this needs more than the JVM's limit of "
            + Quantities.bytes((double) Runtime.getRuntime().maxMemory())
            + ". Raise it with TRICOLOR_JAVA_OPTS=-Xmx<size>",
        cause);
  }
}
