package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.workload.TraceReplay;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A workload that {@code run} could take. It keeps no record, so only the verifier judges it. */
public final class WorkloadProgram implements Program {
  private static final int OPERATIONS_PER_REPORT = 64;

  private final Workload workload;
  private final int workers;
  private final long seed;
  private final long cycles;
  private volatile RunResult.@Nullable GraphFigures graph;
  private volatile RunResult.@Nullable Survivors survivors;

  /** {@code cycles} are started for it, or with 0 that is left to the collector's trigger. */
  public WorkloadProgram(Workload workload, int workers, long seed, long cycles) {
    this.workload = workload;
    this.workers = workers;
    this.seed = seed;
    this.cycles = cycles;
  }

  public RunResult.@Nullable GraphFigures graph() {
    return graph;
  }

  /** Null unless this is a trace that ran to its end. */
  public RunResult.@Nullable Survivors survivors() {
    return survivors;
  }

  @Override
  public void run(EpisodeState episode) {
    LabHeap heap = episode.heap();
    try (Mutator mutator = heap.attach()) {
      workload.setUp(mutator, workers, seed);
    }
    graph = RunResult.GraphFigures.of(workload, episode.collect());
    long before = heap.cyclesStarted();
    episode.begin();
    var seeds = new SplittableRandom(seed);
    for (int index = 0; index < workers; index++) {
      var member = new Member(episode, index, seeds.split());
      episode.startWorker(index, member::work);
    }
    if (cycles > 0) {
      // With no mutator running, a cycle could never catch one in mid-operation.
      new CycleDriver(episode)
          .drive(
              seeds,
              () -> heap.runningMutators() > 0,
              () -> heap.cyclesStarted() - before >= cycles);
    } else {
      episode.await(episode::isEnding);
    }
    boolean isWhole = episode.working() == 0 && !episode.isDismissed();
    if (isWhole) {
      // It may have ended before any cycle saw what it did.
      CycleReport last = episode.collect();
      countSurvivors(heap, last);
    }
    episode.finish();
  }

  private void countSurvivors(LabHeap heap, CycleReport last) {
    if (workload instanceof TraceReplay) {
      try (Mutator mutator = heap.attach()) {
        survivors = RunResult.Survivors.of(last, mutator);
      }
    }
  }

  private final class Member implements Workload.Worker {
    private final EpisodeState episode;
    private final int index;
    private final SplittableRandom random;
    private long operations;

    Member(EpisodeState episode, int index, SplittableRandom random) {
      this.episode = episode;
      this.index = index;
      this.random = random;
    }

    void work() {
      try (Mutator mutator = episode.heap().attach(index)) {
        episode.addToChecksum(workload.run(mutator, this));
      } finally {
        episode.count(operations % OPERATIONS_PER_REPORT);
      }
    }

    @Override
    public int index() {
      return index;
    }

    @Override
    public SplittableRandom random() {
      return random;
    }

    @Override
    public boolean next() {
      episode.interleaver().step();
      if (episode.isDismissed()) {
        return false;
      }
      if (++operations % OPERATIONS_PER_REPORT == 0) {
        episode.count(OPERATIONS_PER_REPORT);
      }
      return true;
    }
  }
}
