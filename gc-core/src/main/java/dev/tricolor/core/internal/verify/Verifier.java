package dev.tricolor.core.internal.verify;

import dev.tricolor.core.verify.Violation;
import org.jspecify.annotations.Nullable;

/**
 * Checks a stopped heap with a trace of its own, which shares no code with any collector. Call
 * {@link #begin}, {@link #traceRoot} for every root, then {@link #finish}.
 */
public interface Verifier {
  /** Starts a check, and traces from the object whose fields are the globals. */
  void begin(long cycle, int globals);

  void traceRoot(String owner, int slot, int object);

  /** The first thing that was wrong, if any was. */
  @Nullable Violation finish();

  /** The objects that the collector keeps, though no root leads to them. */
  default long floatingObjects() {
    return 0;
  }

  default long floatingBytes() {
    return 0;
  }
}
