package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A program of one mutator, which decides as it goes what to do and when a cycle is to start. */
public final class DirectedProgram implements Program {
  private final ScriptedProgram.Listener listener;
  private final Consumer<Controls> direction;
  private volatile @Nullable Verb dueCycle;

  /** {@code direction} runs on the mutator's thread. */
  public DirectedProgram(ScriptedProgram.Listener listener, Consumer<Controls> direction) {
    this.listener = listener;
    this.direction = direction;
  }

  /** What the mutator can do. */
  public final class Controls {
    private final EpisodeState episode;
    private final Interpreter mutator;

    private Controls(EpisodeState episode, Interpreter mutator) {
      this.episode = episode;
      this.mutator = mutator;
    }

    public CheckedMutator stack() {
      return mutator.stack();
    }

    public void perform(ProgramOperation operation) {
      episode.interleaver().before(stack().mutator(), operation);
      listener.beginning(mutator, operation);
      mutator.execute(operation);
      listener.performed(mutator, operation);
    }

    /** Has a cycle run, and does {@code meanwhile} as soon as that has started. */
    public CycleReport collect(Verb start, Runnable meanwhile) {
      long seen = episode.heap().cyclesStarted();
      dueCycle = start;
      await(() -> episode.heap().cyclesStarted() > seen);
      meanwhile.run();
      await(() -> false);
      return episode.lastCycle();
    }

    /** Lets the collector run until the condition holds, or its cycle has ended. */
    public void await(BooleanSupplier condition) {
      episode
          .interleaver()
          .await(
              episode.heap(),
              stack().mutator(),
              () -> dueCycle == null || condition.getAsBoolean());
    }
  }

  @Override
  public void run(EpisodeState episode) {
    var record = new HeapRecord(episode.config().globals());
    var audit = new Audit(episode, record);
    listener.opened(episode.heap(), record);
    episode.begin();
    episode.startWorker(0, () -> work(episode, record));
    var driver = new CycleDriver(episode);
    while (true) {
      episode.await(() -> dueCycle != null || episode.working() == 0);
      Verb start = dueCycle;
      if (start == null) {
        break;
      }
      driver.run(start);
      dueCycle = null;
    }
    episode.finish();
    audit.run();
  }

  private void work(EpisodeState episode, HeapRecord record) {
    try (Mutator mutator = episode.heap().attach(0)) {
      var interpreter = new Interpreter(episode, record, 0, mutator, child -> {});
      listener.born(interpreter);
      direction.accept(new Controls(episode, interpreter));
      listener.leaving(interpreter);
      listener.ended();
    }
  }
}
