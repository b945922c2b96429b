package dev.tricolor.lab.scaling.model;

import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import dev.tricolor.concurrent.internal.work.SharedWork;
import dev.tricolor.concurrent.internal.work.Tracer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the markers of one simulation share: real deques and shared work, and the queues for them.
 */
final class WorkPool {
  final Stealing policy;
  final long stealPicos;
  final List<GrayDeque> deques;
  final List<Contended> tops;
  final SharedWork shared = newShared();
  final Contended sharedLock;
  // Looking at a thousand deques after each step would take most of the simulation's time.
  private final BitSet filled = new BitSet();

  WorkPool(int markers, int dequeCapacity, Stealing policy, long stealPicos) {
    this.policy = policy;
    this.stealPicos = stealPicos;
    deques = Stream.generate(() -> new GrayDeque(dequeCapacity)).limit(markers).toList();
    tops = IntStream.range(0, markers).mapToObj(i -> new Contended(i, stealPicos)).toList();
    sharedLock = new Contended(0, stealPicos);
  }

  /** Nobody sleeps on it, and no mutator fills its buffers. */
  static SharedWork newShared() {
    return new SharedWork(new Signal(new Threads(Scheduler.SYSTEM)), 2, Tracer.MAX_TAKEN);
  }

  void dequeChanged(int owner) {
    filled.set(owner, deques.get(owner).size() > 0);
  }

  boolean hasWorkToTake() {
    return shared.hasWork() || (policy.victim() != Stealing.Victim.NONE && !filled.isEmpty());
  }
}
