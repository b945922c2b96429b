package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Clock;
import dev.tricolor.core.internal.verify.InvariantVerifier;
import dev.tricolor.core.internal.verify.Verifier;
import dev.tricolor.core.verify.Violation;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a verifier over a stopped world, off the clock. */
public final class Verification {
  private static final String[] STACKS = names("the stack of mutator ");
  private static final String[] MAILBOXES = names("the mailbox of mutator ");

  private final Verifier verifier;
  private final Clock clock;
  private final Ledger ledger;
  private final IntUnaryOperator traceLetter = this::traceLetter;
  private @Nullable InvariantVerifier invariant;
  private int owner;
  private int letter;

  public Verification(Verifier verifier, Clock clock, Ledger ledger) {
    this.verifier = verifier;
    this.clock = clock;
    this.ledger = ledger;
  }

  public void holdTo(InvariantVerifier rules) {
    invariant = rules;
  }

  /**
   * Before a collection. What is broken is thrown by the next {@link #check}, with the damage if
   * any.
   */
  public void checkInvariant(long cycle, int globals) {
    long frozenBefore = clock.frozenNanos();
    clock.freeze();
    Objects.requireNonNull(invariant).check(cycle, globals);
    clock.thaw();
    ledger.verified(clock.frozenNanos() - frozenBefore);
  }

  /**
   * Throws what the verifier finds, before anything is freed, and notes the garbage that is kept.
   */
  public void check(long cycle, int globals, MutatorState[] mutators) {
    checkRules(cycle, globals, mutators);
    ledger.foundFloating(verifier.floatingObjects(), verifier.floatingBytes());
  }

  /** The same, in a cycle whose garbage another check counts. */
  public void checkRules(long cycle, int globals, MutatorState[] mutators) {
    long frozenBefore = clock.frozenNanos();
    clock.freeze();
    verifier.begin(cycle, globals);
    for (MutatorState mutator : mutators) {
      owner = mutator.id();
      for (int slot = 0; slot < mutator.depth(); slot++) {
        verifier.traceRoot(STACKS[owner], slot, mutator.get(slot));
      }
      letter = 0;
      mutator.inbox().update(traceLetter);
    }
    Violation violation = verifier.finish();
    violation = invariant == null ? violation : invariant.explain(violation);
    clock.thaw();
    ledger.verified(clock.frozenNanos() - frozenBefore);
    if (violation != null) {
      throw new ViolationException(
          ledger.isMinor()
              ? violation.because(
                  (violation.detail() == null ? "seen" : violation.detail() + "; seen")
                      + " in a minor collection")
              : violation);
    }
  }

  private int traceLetter(int reference) {
    verifier.traceRoot(MAILBOXES[owner], letter++, reference);
    return reference;
  }

  private static String[] names(String prefix) {
    return IntStream.range(0, Heap.MAX_MUTATORS).mapToObj(id -> prefix + id).toArray(String[]::new);
  }
}
