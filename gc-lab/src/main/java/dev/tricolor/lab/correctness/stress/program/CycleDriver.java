package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.door.LabHeap;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Starts each cycle as soon as the mutators are ready for it, so that there are many. */
final class CycleDriver {
  /** A few objects, so that mutators get in between an incremental collector's steps. */
  private static final int LARGEST_FIRST_STEP_BYTES = 256;

  private static final int LARGEST_STEP_BYTES = 1 << 30;

  /** The others are left to the collector's policy, and so may be minor. */
  private static final int CYCLES_PER_REQUEST = 6;

  private final EpisodeState episode;
  private final LabHeap heap;

  CycleDriver(EpisodeState episode) {
    this.episode = episode;
    this.heap = episode.heap();
  }

  void drive(SplittableRandom random, BooleanSupplier isDue, BooleanSupplier isEnough) {
    BooleanSupplier isOver = () -> episode.isEnding() || isEnough.getAsBoolean();
    while (true) {
      episode.await(() -> isOver.getAsBoolean() || heap.isTracing() || isDue.getAsBoolean());
      if (isOver.getAsBoolean()) {
        return;
      }
      episode.interleaver().newRound();
      if (!heap.isTracing()) {
        perform(
            (random.nextInt(CYCLES_PER_REQUEST) == 0 ? Verb.REQUEST_CYCLE : Verb.TRIGGER_CYCLE)
                .of());
      }
      trace(heap.cyclesStarted(), Draws.upTo(LARGEST_FIRST_STEP_BYTES, random));
      perform(Verb.FINISH_CYCLE.of());
    }
  }

  /** One whole cycle, in the smallest steps. */
  void run(Verb start) {
    perform(start.of());
    trace(heap.cyclesStarted(), 1);
    perform(Verb.FINISH_CYCLE.of());
  }

  void execute(ProgramOperation operation) {
    switch (operation.verb()) {
      case TRIGGER_CYCLE -> heap.startCycle(Cause.TRIGGER);
      case REQUEST_CYCLE -> heap.startCycle(Cause.REQUEST);
      case MARK_STEP -> heap.step(Math.max(1, operation.operand(0)));
      case FINISH_CYCLE -> heap.finishCycle(heap.cyclesStarted());
      default -> throw new IllegalArgumentException("only a mutator can " + operation);
    }
  }

  /** Finishing an incremental cycle would mark everything in one step, where no barrier matters. */
  private void trace(long cycle, int firstBytes) {
    BooleanSupplier hasEnded = () -> heap.cyclesStarted() != cycle || !heap.isTracing();
    if (episode.config().collector().isIncremental()) {
      for (int bytes = firstBytes; !hasEnded.getAsBoolean(); ) {
        perform(Verb.MARK_STEP.of(bytes));
        bytes = Math.min(LARGEST_STEP_BYTES, bytes + 1 + bytes / 4);
      }
    }
    episode.await(hasEnded);
  }

  private void perform(ProgramOperation operation) {
    episode.interleaver().before(null, operation);
    execute(operation);
  }
}
