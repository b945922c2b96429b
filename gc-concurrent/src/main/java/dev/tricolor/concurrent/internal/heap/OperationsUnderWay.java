package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.internal.mutator.MutatorState;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds out whether a mutator is past the poll of an operation. Noting that would cost every
 * operation two stores, so this looks at the threads' stacks, as closing a shared arena does.
 */
final class OperationsUnderWay {
  private static final Set<String> MACHINES =
      Set.of(
          FieldOperations.class.getName(),
          SlotMachine.class.getName(),
          CountingMachine.class.getName());

  private OperationsUnderWay() {}

  /** It errs on the safe side: a frame does not say which heap it works on. */
  static boolean mayExist(MutatorState[] mutators) {
    // The JVM's list of threads leaves out the virtual ones.
    return mutators.length > 0
        && Stream.concat(
                Thread.getAllStackTraces().values().stream(),
                Stream.of(mutators).map(mutator -> mutator.thread().getStackTrace()))
            .flatMap(Stream::of)
            .anyMatch(frame -> MACHINES.contains(frame.getClassName()));
  }
}
