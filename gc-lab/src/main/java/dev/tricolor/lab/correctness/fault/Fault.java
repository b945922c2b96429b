package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mark.Termination;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.Access.Passage;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Sweeper;
import dev.tricolor.core.internal.text.Label;

/** Mistakes that real collectors have made. Each swaps one faulty part into a sound collector. */
public enum Fault {
  NULL_STORE("storing null skips the barrier"),
  BULK_COPY("copying or clearing a range skips the barrier"),
  ATOMIC_SWAP("swap and compare-and-set skip the barrier"),
  INITIALISING_STORE("the first store into a new object skips the barrier"),
  HANDOFF("a reference sent from stack to stack is not shaded"),
  SPAWN("a new mutator's arguments are not shaded"),
  ALLOCATE_WHITE("objects are born white during marking"),
  WEAK_READ("reading a weak reference does not shade"),
  UNFLUSHED_BUFFER("marking ends with references in a barrier buffer"),
  SAFEPOINT_IN_BARRIER("a safepoint falls between the flag test and the store"),
  EARLY_TERMINATION("all markers look idle while one still holds work"),
  UNFINISHED_SWEEP("marking starts while a span is still being swept");

  private final String mistake;

  Fault(String mistake) {
    this.mistake = mistake;
  }

  public String mistake() {
    return mistake;
  }

  public Access access(Access sound, Site site) {
    if (!site.marking()) {
      return this == SAFEPOINT_IN_BARRIER ? new SafepointInBarrier(sound, site) : sound;
    }
    return switch (this) {
      case NULL_STORE -> new NullStore(sound, site);
      case BULK_COPY -> new BulkCopy(sound, site);
      case ATOMIC_SWAP -> new AtomicSwap(sound, site);
      case INITIALISING_STORE -> new InitialisingStore(sound, site);
      case HANDOFF -> new UnshadedPassage(sound, Passage.SENT, Passage.RECEIVED);
      case SPAWN -> new UnshadedPassage(sound, Passage.SPAWNED);
      case ALLOCATE_WHITE -> new AllocateWhite(sound);
      case WEAK_READ -> new UnshadedPassage(sound, Passage.READ_WEAKLY);
      case UNFLUSHED_BUFFER -> new UnflushedBuffer(sound);
      case SAFEPOINT_IN_BARRIER, EARLY_TERMINATION, UNFINISHED_SWEEP -> sound;
    };
  }

  public Termination termination() {
    return this == EARLY_TERMINATION ? new EarlyTermination() : new Termination();
  }

  public Sweeper sweeper(Space space, boolean poisons) {
    return this == UNFINISHED_SWEEP
        ? new UnfinishedSweep(space, poisons)
        : new Sweeper(space, poisons);
  }

  @Override
  public String toString() {
    return Label.of(this);
  }
}
