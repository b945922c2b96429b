package dev.tricolor.lab.door;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.internal.cycle.Cycles;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Clock;
import dev.tricolor.core.internal.memory.ReservationException;
import dev.tricolor.core.internal.object.FreedObjectException;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A heap with the few controls and gauges that experiments need beyond the library's own. */
public final class LabHeap implements Heap {
  private final CollectedHeap heap;
  private final Plan plan;
  private final Clock clock;

  public LabHeap(HeapConfig config) {
    this(config, Seams.NONE);
  }

  /** With parts swapped in. */
  public LabHeap(HeapConfig config, Seams seams) {
    try {
      heap = new CollectedHeap(config, seams);
    } catch (ReservationException refused) {
      throw new BadInputException(
          "a heap of "
              + Quantities.bytes((double) config.capacity())
              + " needs more address space than the system gives this process. Lower --heap, or raise ulimit -v",
          refused);
    }
    plan = heap.plan();
    clock = heap.world().events().clock();
  }

  /** One that starts no cycle by itself, however long it waits for its turn. */
  public static LabHeap neverIdle(HeapConfig config) {
    return new LabHeap(config, Seams.NEVER_IDLE);
  }

  @Override
  public Mutator attach() {
    return heap.attach();
  }

  /** With this number in its events, if no other mutator has that. */
  public Mutator attach(int preferredId) {
    return heap.attach(preferredId);
  }

  @Override
  public Optional<Throwable> failure() {
    return heap.failure();
  }

  @Override
  public void close() {
    heap.close();
  }

  /** From now on, measures what each pause and delay is spent on. */
  public void listenToEffort(Effort.Listener listener) {
    heap.world()
        .events()
        .work()
        .listen((mutator, work, amount) -> listener.onEffort(mutator, work.ordinal(), amount));
  }

  /** Starts a thread that closing waits for, and whose failure stops the heap. */
  public void startThread(String name, Runnable body) {
    heap.threads().start(name, body);
  }

  public void stop(@Nullable Throwable cause) {
    heap.threads().stop(cause);
  }

  /**
   * Objects that are freed or moved between pauses can trip a thread up before any verifier looks.
   */
  public @Nullable Throwable asViolationIfDangling(@Nullable Throwable failure) {
    return failure instanceof FreedObjectException freed
        ? new ViolationException(
            Violation.inWords(
                cyclesStarted(), Violation.Rule.DANGLING, String.valueOf(freed.getMessage())))
        : failure;
  }

  public boolean isRunning() {
    return heap.threads().isRunning();
  }

  /** Those that the heap has started, virtual ones too. */
  public List<Thread> threads() {
    return heap.threads().all();
  }

  public void checkRunning() {
    heap.threads().checkRunning();
  }

  /**
   * Waits as the collector's threads do. The condition is looked at as cycles end, and on {@link
   * #signal}.
   */
  public void await(BooleanSupplier condition) {
    plan.cycles().changed().await(condition);
  }

  public void signal() {
    plan.cycles().changed().signal();
  }

  /** Nanoseconds on the heap's clock, which stands still for the verifier. */
  public long now() {
    return clock.now();
  }

  public long verifierNanos() {
    return clock.frozenNanos();
  }

  public long cyclesStarted() {
    return plan.cycles().started();
  }

  public long cyclesCompleted() {
    return plan.cycles().completed();
  }

  /** Whether the marking barrier is on. */
  public boolean isMarking() {
    return heap.world().isMarking();
  }

  public boolean isTracing() {
    return plan.cycles().phase() == Cycles.Phase.TRACING;
  }

  /** Whether objects are being moved while mutators run. */
  public boolean isRelocating() {
    return plan.isRelocating();
  }

  public long allocatedBytes() {
    return plan.ledger().allocatedBytes();
  }

  /** A number that stands still only while nothing is allocated, traced or verified. */
  public long progress() {
    return cyclesStarted()
        + allocatedBytes()
        + plan.ledger().tally().scanned.get()
        + verifierNanos();
  }

  /** The last live set, and all that has been allocated since. */
  public long heapBytes() {
    return plan.ledger().heapBytes();
  }

  /** Its size now, or what it was before objects were freed between cycles since the last call. */
  public long takePeakBytes() {
    // Until a cycle is complete the ledger counts its garbage, whose spans may have been reused.
    long now = Math.min(heapBytes(), plan.space().usedSpans() * Span.BYTES);
    return Math.max(now, plan.ledger().takePeakBytes());
  }

  public SpanCounts spans() {
    Space space = plan.space();
    return new SpanCounts(space.usedSpans(), space.emptySpans(), space.returnedSpans());
  }

  /** Those that are in use, those that are empty but hold memory, and those given back so far. */
  public record SpanCounts(long inUse, long empty, long returned) {}

  /** Of the collector's own threads, with those that have ended. */
  public long collectorCpuNanos() {
    return heap.threads().collectorCpu().nanos();
  }

  /** Of the heap's other threads, likewise. */
  public long mutatorCpuNanos() {
    return heap.threads().otherCpu().nanos();
  }

  /** A mutator that the collector is waiting for. {@code request} tells one wait from the next. */
  public record Straggler(int mutator, long request, Thread thread) {}

  public Optional<Straggler> straggler() {
    for (MutatorState mutator : heap.world().mutators()) {
      if (mutator.isAwaited()) {
        return Optional.of(new Straggler(mutator.id(), mutator.requests(), mutator.thread()));
      }
    }
    return Optional.empty();
  }

  /** Has each running mutator stop for a moment, without waiting for that. */
  public void requestSafepoints() {
    if (heap.threads().isRunning() && runningMutators() > 0) {
      heap.threads().startCollector("safepoints", heap.world()::flushEach);
    }
  }

  public int runningMutators() {
    return heap.world().running();
  }

  /** Whether the collector is waiting for this running mutator to reach a safepoint. */
  public static boolean isRequested(Mutator mutator) {
    return ((MutatorState) mutator).isRequested();
  }

  public static boolean isScanned(Mutator mutator) {
    return ((MutatorState) mutator).isScanned();
  }

  public Onlooker onlooker() {
    return new Onlooker(plan, heap.world());
  }

  /** The reference of the object whose fields are the globals. */
  public int globals() {
    return plan.globals();
  }

  /** The object that a field's bits lead to, with no barrier. */
  public int referent(int stored) {
    return plan.referent(stored);
  }

  /** For a thread that is not a running mutator: starts a cycle, and leaves it to go on. */
  public long startCycle(Cause cause) {
    long seen = cyclesStarted();
    plan.finish(seen);
    plan.start(seen, cause);
    return seen + 1;
  }

  /** Marks a little if marking goes in steps, and says whether any is left to do. */
  public boolean step(long bytes) {
    return plan.pauseStep(bytes);
  }

  public void finishCycle(long number) {
    plan.finish(number);
  }

  /** What each of the collector's threads has done since the last call. Ask between cycles. */
  public List<ThreadWork> takeThreadWork() {
    return plan.threadCounters().stream().map(ThreadWork::take).toList();
  }

  /** For each span in address order, the bytes that are handed out. The heap has stopped. */
  public int[] spanOccupancy() {
    return plan.space().occupancy();
  }
}
