package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.lab.correctness.stress.schedule.Turns;
import dev.tricolor.lab.door.LabHeap;
import java.util.List;

/** A program whose every operation, and every cycle, comes from a written schedule. */
public final class ScriptedProgram implements Program {
  private final List<Integer> workers;
  private final Turns turns;
  private final Listener listener;

  /** Hears of each step, on the thread that has the turn. */
  public interface Listener {
    Listener NONE = new Listener() {};

    default void opened(LabHeap heap, HeapRecord record) {}

    default void born(Interpreter mutator) {}

    default void beginning(Interpreter mutator, ProgramOperation operation) {}

    default void performed(Interpreter mutator, ProgramOperation operation) {}

    /** The mutator has done all that it had to, and is about to go. */
    default void leaving(Interpreter mutator) {}

    /** All have gone, and only the audit is left. */
    default void ended() {}
  }

  public ScriptedProgram(List<Integer> workers, Turns turns, Listener listener) {
    this.workers = workers;
    this.turns = turns;
    this.listener = listener;
  }

  @Override
  public void run(EpisodeState episode) {
    var record = new HeapRecord(episode.config().globals());
    var audit = new Audit(episode, record);
    listener.opened(episode.heap(), record);
    episode.begin();
    workers.forEach(number -> episode.startWorker(number, () -> work(episode, record, number)));
    var driver = new CycleDriver(episode);
    for (Object action; (action = turns.nextAction(null)) != null; ) {
      driver.execute(ProgramOperation.parse(action.toString()));
    }
    // Before the mutators go, since their stacks may hold what is lost.
    driver.execute(Verb.FINISH_CYCLE.of());
    episode.finish();
    listener.ended();
    audit.run();
  }

  private void work(EpisodeState episode, HeapRecord record, int number) {
    Interpreter run;
    do {
      try (Mutator mutator = episode.heap().attach(number)) {
        run = new Interpreter(episode, record, number, mutator, this::play);
        run.live(this::play);
      }
    } while (run.hasExited());
  }

  private void play(Interpreter run) {
    listener.born(run);
    for (Object action;
        !run.hasExited() && (action = turns.nextAction(run.stack().mutator())) != null; ) {
      ProgramOperation operation = ProgramOperation.parse(action.toString());
      listener.beginning(run, operation);
      run.execute(operation);
      listener.performed(run, operation);
    }
    listener.leaving(run);
  }
}
