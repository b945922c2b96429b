package dev.tricolor.concurrent.internal.copy;

import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.concurrent.internal.work.Tracers;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Region;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;

/** Moves what is reachable in a region to elsewhere, with the world stopped and on all threads. */
public final class Copying {
  private final ObjectSpace objects;
  private final Tracers<Copier> copiers;
  private final RootSlots roots;
  private final TraceTally tally;
  private final IntUnaryOperator traceRoot;

  public Copying(ObjectSpace objects, Tracers<Copier> copiers, RootSlots roots, TraceTally tally) {
    this.objects = objects;
    this.copiers = copiers;
    this.roots = roots;
    this.tally = tally;
    this.traceRoot = first()::traceRoot;
  }

  public Tracers<Copier> copiers() {
    return copiers;
  }

  /** The one that runs on the caller's thread, and takes the roots. */
  public Copier first() {
    return copiers.team().getFirst();
  }

  public void begin(Region from) {
    for (int i = 0; i < copiers.team().size(); i++) {
      copiers.team().get(i).begin(from);
    }
  }

  /** Copies all that these mutators lead to, and all that the first copier has been given. */
  public void finish(MutatorState[] mutators) {
    for (MutatorState mutator : mutators) {
      roots.update(mutator, traceRoot);
      tally.stackBytes.addAndGet((long) mutator.depth() * Layout.REFERENCE_BYTES);
    }
    first().putBack();
    copiers.drain();
  }

  /** Where an object of from-space is now, or null if it is dead. */
  public int copyOf(int object) {
    long header = objects.header(object);
    return Forwarding.hasMoved(header) ? Forwarding.copyOf(header) : Layout.NULL;
  }

  public long copiedObjects() {
    return sum(Copier::copiedObjects);
  }

  public long copiedBytes() {
    return sum(Copier::copiedBytes);
  }

  private long sum(ToLongFunction<Copier> figure) {
    long sum = 0;
    for (int i = 0; i < copiers.team().size(); i++) {
      sum += figure.applyAsLong(copiers.team().get(i));
    }
    return sum;
  }
}
