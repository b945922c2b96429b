package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Clock;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.verify.Verifier;
import dev.tricolor.core.verify.Violation;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs the verifier over a stopped world, off the clock. */
public final class Verification {
  private static final String[] STACKS = names("the stack of mutator ");
  private static final String[] MAILBOXES = names("the mailbox of mutator ");

  private final Verifier verifier;
  private final World world;
  private final Clock clock;
  private final IntConsumer traceLetter = this::traceLetter;
  private int owner;
  private int letter;
  private long nanos;

  public Verification(Space space, World world, Clock clock) {
    this.verifier = new Verifier(space);
    this.world = world;
    this.clock = clock;
  }

  /** Throws before anything is freed if marking missed an object. */
  void check(long cycle, int globals) {
    long frozenBefore = clock.frozenNanos();
    clock.freeze();
    verifier.begin(cycle, globals);
    for (MutatorState mutator : world.mutators()) {
      owner = mutator.id();
      for (int slot = 0; slot < mutator.stack().depth(); slot++) {
        verifier.traceRoot(STACKS[owner], slot, mutator.stack().get(slot));
      }
      letter = 0;
      mutator.inbox().forEach(traceLetter);
    }
    Violation violation = verifier.finish();
    clock.thaw();
    nanos = clock.frozenNanos() - frozenBefore;
    if (violation != null) {
      throw new ViolationException(violation);
    }
  }

  long nanos() {
    return nanos;
  }

  CycleReport.Floating floating() {
    return new CycleReport.Floating(verifier.floatingObjects(), verifier.floatingBytes());
  }

  private void traceLetter(int reference) {
    verifier.traceRoot(MAILBOXES[owner], letter++, reference);
  }

  private static String[] names(String prefix) {
    return IntStream.range(0, Heap.MAX_MUTATORS).mapToObj(id -> prefix + id).toArray(String[]::new);
  }
}
