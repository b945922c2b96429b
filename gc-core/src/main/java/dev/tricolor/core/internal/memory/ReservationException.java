package dev.tricolor.core.internal.memory;

/** The system would not give this much address space, under a limit such as {@code ulimit -v}. */
public final class ReservationException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  ReservationException(long bytes) {
    super("the system refused " + bytes + " bytes of address space");
  }
}
