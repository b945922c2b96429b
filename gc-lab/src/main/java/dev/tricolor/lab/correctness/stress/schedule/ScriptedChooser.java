package dev.tricolor.lab.correctness.stress.schedule;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows a written schedule, and gives the program's actors their operations from it. Turns may
 * have been cut out, so one that no longer fits is skipped. At the end the collector finishes.
 */
public final class ScriptedChooser implements Chooser {
  private final List<Turn> turns;
  private int index;
  private boolean hasBegun;
  private int taken;

  public ScriptedChooser(List<Turn> turns) {
    this.turns = turns;
  }

  @Override
  public Actor choose(List<Actor> ready) {
    for (; index < turns.size(); index++, hasBegun = false, taken = 0) {
      Turn turn = turns.get(index);
      Actor actor = first(ready, one -> one.name.equals(turn.actor()));
      Actor chosen =
          turn.begins() == null || hasBegun ? goOn(turn, actor) : begin(turn, actor, ready);
      if (chosen != null) {
        return chosen;
      }
    }
    Actor chosen = first(ready, actor -> !actor.isBetweenActions || !actor.followsProgram);
    return chosen != null ? chosen : ready.getFirst();
  }

  private @Nullable Actor goOn(Turn turn, @Nullable Actor actor) {
    Integer steps = turn.steps();
    return actor != null && !actor.isBetweenActions && (steps == null || taken++ < steps)
        ? actor
        : null;
  }

  /** Whoever must run for this turn's action to begin. */
  private @Nullable Actor begin(Turn turn, @Nullable Actor actor, List<Actor> ready) {
    if (actor == null) {
      return first(ready, other -> !other.isBetweenActions && !other.isMutator);
    }
    if (!actor.isBetweenActions) {
      return actor;
    }
    if (actor.followsProgram) {
      actor.action = turn.begins();
    }
    hasBegun = Objects.equals(actor.action, turn.begins());
    return hasBegun || !isAhead(actor, turn) ? actor : null;
  }

  /** Whether a thread of the collector's has come to the phase that follows this turn's. */
  private boolean isAhead(Actor actor, Turn turn) {
    return turns.subList(index, turns.size()).stream()
        .filter(later -> later.actor().equals(actor.name))
        .map(Turn::begins)
        .filter(phase -> phase != null && !phase.equals(turn.begins()))
        .findFirst()
        .filter(phase -> Objects.equals(phase, actor.action))
        .isPresent();
  }

  private static @Nullable Actor first(List<Actor> ready, Predicate<Actor> test) {
    return ready.stream().filter(test).findFirst().orElse(null);
  }
}
