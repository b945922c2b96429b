package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.work.Termination;
import java.util.function.BooleanSupplier;

/** Takes empty deques for the end of marking, though a marker may hold work that it has popped. */
final class EarlyTermination extends Termination {
  @Override
  public boolean isQuiescent(BooleanSupplier hasVisibleWork) {
    return !hasVisibleWork.getAsBoolean();
  }
}
