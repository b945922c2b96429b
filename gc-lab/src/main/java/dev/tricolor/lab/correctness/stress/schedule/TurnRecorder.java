package dev.tricolor.lab.correctness.stress.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes down what another chooser decides, so that {@link ScriptedChooser} can repeat it. */
public final class TurnRecorder implements Chooser {
  private final Chooser chooser;
  private final List<Turn> turns = new ArrayList<>();
  private final Map<Actor, Integer> latest = new HashMap<>();
  private @Nullable Actor last;
  private boolean hasEnded;

  public TurnRecorder(Chooser chooser) {
    this.chooser = chooser;
  }

  @Override
  public void newRound() {
    chooser.newRound();
  }

  @Override
  public Actor choose(List<Actor> ready) {
    Actor actor = chooser.choose(ready);
    hasEnded |= actor.isBetweenActions && actor.action == null;
    if (hasEnded) {
      return actor;
    }
    if (actor.isBetweenActions) {
      finishAction(actor);
      add(actor, new Turn(actor.name, String.valueOf(actor.action), 0));
    } else if (actor.equals(last)) {
      Turn turn = turns.removeLast();
      turns.add(turn.withSteps(Objects.requireNonNull(turn.steps()) + 1));
    } else {
      add(actor, new Turn(actor.name, null, 1));
    }
    last = actor;
    return actor;
  }

  /** Ask when the heap has stopped. */
  public List<Turn> turns() {
    latest.keySet().stream().filter(actor -> actor.isBetweenActions).forEach(this::finishAction);
    return List.copyOf(turns);
  }

  private void add(Actor actor, Turn turn) {
    latest.put(actor, turns.size());
    turns.add(turn);
  }

  /** "All its steps" still fits when the action has more of them, or fewer, in a changed script. */
  private void finishAction(Actor actor) {
    Integer index = latest.get(actor);
    if (index != null) {
      turns.set(index, turns.get(index).withSteps(null));
    }
  }
}
