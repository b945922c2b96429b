package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.harness.Watchdog;
import dev.tricolor.lab.pauses.measure.CycleFigures;
import dev.tricolor.lab.pauses.measure.CycleRecorder;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.measure.DelayRecorder;
import dev.tricolor.lab.pauses.measure.DelayTotals;
import dev.tricolor.lab.pauses.measure.EventQueue;
import dev.tricolor.lab.pauses.measure.JvmCounters;
import dev.tricolor.lab.pauses.measure.LongestDelay;
import dev.tricolor.lab.pauses.measure.Noise;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.pauses.measure.Recording;
import dev.tricolor.lab.workload.TraceReplay;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a workload on a heap of its own: set up, warm up, measure. */
public final class Run implements AutoCloseable {
  /** Leaving a loop for the first time throws its compiled code away, so there are several. */
  private static final int WARM_UP_ROUNDS = 3;

  /** The barrier and the assists run only while a cycle marks. */
  private static final int WARM_UP_CYCLES = 2;

  /** The multiple of the warm-up at which to stop waiting for the JIT. */
  private static final int LONGEST_WARM_UP = 5;

  private static final double FOR_EVER = Double.POSITIVE_INFINITY;

  private final RunConfig config;
  private final BooleanSupplier interrupted;
  private final EventQueue events;
  private final LabHeap heap;

  private final Supervisor supervisor;
  private final Watchdog watchdog;
  private final CycleRecorder cycles;
  private final DelayRecorder delays;
  private final CollectorFacts facts;
  private RunResult.@Nullable GraphFigures graph;
  private volatile RunResult.@Nullable Survivors survivors;

  private Run(RunConfig config, BooleanSupplier interrupted, Consumer<String> warnings) {
    this.config = config;
    this.interrupted = interrupted;
    this.facts = CollectorFacts.of(config.collector());
    this.cycles = new CycleRecorder(facts);
    this.delays = new DelayRecorder(facts);
    this.events = new EventQueue(!config.timing().recording());
    this.heap = new LabHeap(config.heapConfig().toBuilder().listener(events).build());
    if (config.timing().recording()) {
      heap.listenToEffort(events);
    }
    this.supervisor = new Supervisor(heap, events, interrupted, warnings);
    this.watchdog = Watchdog.over(heap, config.barrier(), mayBeCorrupt(config));
  }

  /** Runs to the end, or until {@code interrupted} says so. */
  public static RunResult execute(
      RunConfig config, List<Observer> observers, BooleanSupplier interrupted) {
    return execute(config, observers, interrupted, warning -> {});
  }

  /** With a way to say that the workload has stopped answering. */
  public static RunResult execute(
      RunConfig config,
      List<Observer> observers,
      BooleanSupplier interrupted,
      Consumer<String> warnings) {
    if (config.warmupMs() > 0) {
      try (var tiny = new Run(PauseWarmUp.before(config), interrupted, warnings)) {
        tiny.workUntilCompiled(null, PauseWarmUp.CYCLES);
      }
    }
    try (var run = new Run(config, interrupted, warnings)) {
      run.setUp();
      if (config.warmupMs() > 0) {
        run.warmUp();
      }
      // Now, so that the JVM has no reason to collect while the workload is timed.
      System.gc();
      return run.measure(observers);
    }
  }

  @Override
  public void close() {
    events.abandon();
    watchdog.closeHeap();
  }

  private void setUp() {
    Workload program = config.workload().program();
    supervisor.alone(mutator -> program.setUp(mutator, config.mutators(), config.seed()));
    supervisor.alone(Mutator::collect);
    CycleReport loaded = events.lastCycle();
    if (supervisor.isGoing() && loaded != null) {
      graph = RunResult.GraphFigures.of(program, loaded);
    }
  }

  /** Flat out first, since a low rate would warm nothing. */
  private void warmUp() {
    workUntilCompiled(null, WARM_UP_CYCLES);
    if (config.timing().rate() != null) {
      workUntilCompiled(config.timing().rate(), 0);
    }
    supervisor.alone(Mutator::collect);
  }

  private void workUntilCompiled(@Nullable Double rate, long leastCycles) {
    List<Observer> discarded =
        List.of(
            new CycleRecorder(facts),
            new DelayRecorder(facts),
            new DelayTotals(),
            new LongestDelay());
    double millis = config.warmupMs() / WARM_UP_ROUNDS;

    double latest = System.nanoTime() + LONGEST_WARM_UP * config.warmupMs() * 1e6;
    long lastCycle = heap.cyclesStarted() + leastCycles;
    boolean isCold = true;
    for (int done = 0;
        done < WARM_UP_ROUNDS || (isCold && supervisor.isGoing() && System.nanoTime() < latest);
        done++) {
      var round = new WorkloadRound(heap, config, FOR_EVER, rate);
      JvmCounters before = JvmCounters.now(heap);
      supervisor.record(discarded, round, heap.now());
      supervisor.work(watched(round), millis);
      long jitMs = JvmCounters.now(heap).since(before).jitMs();
      isCold = Noise.isCompiling(jitMs, millis) || heap.cyclesCompleted() < lastCycle;
    }
  }

  private RunResult measure(List<Observer> observers) {
    Double duration = config.durationMs();
    boolean isCutShort = duration != null && !config.runsWholePasses();
    double repeatMillis = isCutShort ? FOR_EVER : Objects.requireNonNullElse(duration, 0.0);
    var round = new WorkloadRound(heap, config, repeatMillis, config.timing().rate());
    var totals = new DelayTotals();
    var longest = new LongestDelay();
    List<Observer> all =
        Stream.concat(Stream.of(cycles, delays, totals, longest), observers.stream()).toList();
    supervisor.drain();
    JvmCounters jvmBefore = JvmCounters.now(heap);
    long stallsBefore = events.stalls();
    long returnedBefore = heap.spans().returned();
    long allocatedBefore = heap.allocatedBytes();
    heap.takePeakBytes();
    long frozenBefore = heap.verifierNanos();
    long start = heap.now();
    Recording recording = supervisor.record(all, round, start);

    supervisor.work(watched(round), isCutShort ? Objects.requireNonNull(duration) : FOR_EVER);

    long nanos = Math.max(1, heap.now() - start);
    recording.stopAt(start + nanos);
    long frozen = heap.verifierNanos() - frozenBefore;
    long allocated = heap.allocatedBytes() - allocatedBefore;
    cycles.sawHeapOf(heap.takePeakBytes());
    LabHeap.SpanCounts spans = heap.spans();
    JvmCounters jvm = JvmCounters.now(heap).since(jvmBefore);
    Noise noise = noise(jvm, round, nanos + frozen, events.stalls() - stallsBefore);
    if (config.workload().program() instanceof TraceReplay) {
      supervisor.alone(this::countSurvivors);
    }
    finish(recording);
    DelayFigures delayFigures = config.timing().recording() ? delays.figures() : null;
    CycleFigures cycleFigures = cycles.figures();
    int mutators = Math.max(config.mutators(), delays.mutators());
    return new RunResult(
        config,
        ending(),
        delayFigures == null
            ? null
            : RunAnswer.of(config, cycleFigures, delayFigures, longest, totals, mutators * nanos),
        (nanos + frozen) / 1e6,
        frozen / 1e6,
        round.figures(nanos),
        graph,
        survivors,
        allocated,
        allocated * 1e9 / nanos,
        cycleFigures,
        new LabHeap.SpanCounts(spans.inUse(), spans.empty(), spans.returned() - returnedBefore),
        delayFigures,
        delayFigures == null || config.verify()
            ? null
            : jvm.markerCpuMs() + Math.min(jvm.mutatorCpuMs(), totals.cpuNanos() / 1e6),
        Cost.of(
            config, round.figures(nanos).operations(), nanos / 1e6, jvm, delayFigures, mutators),
        mutators,
        noise);
  }

  private void countSurvivors(Mutator mutator) {
    mutator.collect();
    survivors = RunResult.Survivors.of(Objects.requireNonNull(events.lastCycle()), mutator);
  }

  /** A pause is reported after its mutators go on, so only a closed heap has reported them all. */
  private void finish(Recording recording) {
    supervisor.drain();
    watchdog.closeHeap();
    supervisor.drain();
    recording.finish(heap.spanOccupancy());
  }

  private Noise noise(JvmCounters jvm, WorkloadRound round, long wallNanos, long stalls) {
    return new Noise(
        jvm.collections(),
        jvm.collectionMs(),
        jvm.jitMs(),
        jvm.processCpuMs(),
        config.threads(),
        round.coreWaitShare(wallNanos),
        supervisor.recorderNanos() / 1e6,
        stalls);
  }

  private Ending ending() {
    return Ending.of(watchdog.failure(), mayBeCorrupt(config), interrupted.getAsBoolean());
  }

  /** In a corrupt heap a list can become a circle, which a workload then walks for ever. */
  private WorkloadRound watched(WorkloadRound round) {
    watchdog.expectProgressWhile(() -> mayBeCorrupt(config) && round.isTimeUp());
    return round;
  }

  private static boolean mayBeCorrupt(RunConfig config) {
    return !config.verify() && !RunConfig.isKnownSafe(config.barrier(), config.heapConfig());
  }
}
