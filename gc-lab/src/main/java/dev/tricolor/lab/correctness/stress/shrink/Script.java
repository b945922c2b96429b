package dev.tricolor.lab.correctness.stress.shrink;

import dev.tricolor.lab.correctness.stress.program.Interpreter;
import dev.tricolor.lab.correctness.stress.program.ProgramOperation;
import dev.tricolor.lab.correctness.stress.schedule.Turn;
import dev.tricolor.lab.pauses.run.RunConfig;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that one episode did, as plain data. With the same collector it does the same again.
 *
 * @param settings each that was drawn
 * @param workers the numbers of the mutators that are there from the start
 */
public record Script(Map<String, String> settings, List<Integer> workers, List<Turn> turns) {
  private static final String WORKER = Interpreter.actor(0).replace("0", "");
  private static final String DRIVER = "cycles";

  /** Throws {@link IllegalArgumentException} unless it could be run. */
  public void validate() {
    if (workers.size() > RunConfig.MAX_MUTATORS
        || workers.stream().anyMatch(number -> number < 0 || number >= RunConfig.MAX_MUTATORS)) {
      throw new IllegalArgumentException(
          "workers are numbered from 0 to " + (RunConfig.MAX_MUTATORS - 1));
    }
    for (Turn turn : turns) {
      String action = turn.begins();
      boolean isWorkers = turn.actor().startsWith(WORKER);
      if (action != null
          && (isWorkers || turn.actor().equals(DRIVER))
          && ProgramOperation.parse(action).verb().isMutators() != isWorkers) {
        throw new IllegalArgumentException(turn.actor() + " cannot " + action);
      }
    }
  }

  /** Null unless the turn begins a mutator's operation. */
  static @Nullable ProgramOperation operationOf(Turn turn) {
    String action = turn.begins();
    return action != null && isOperation(turn) ? ProgramOperation.parse(action) : null;
  }

  static boolean isOperation(Turn turn) {
    return turn.begins() != null && turn.actor().startsWith(WORKER);
  }

  long operations() {
    return turns.stream().filter(Script::isOperation).count();
  }

  Script with(List<Turn> others) {
    return new Script(settings, workers, others);
  }
}
