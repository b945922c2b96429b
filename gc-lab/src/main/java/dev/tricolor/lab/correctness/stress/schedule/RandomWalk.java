package dev.tricolor.lab.correctness.stress.schedule;

import dev.tricolor.lab.correctness.stress.swarm.Draws;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Each actor is chosen as often, and keeps the turn as long, as was drawn for it for this cycle.
 */
public final class RandomWalk implements Chooser {
  private static final int GREATEST_WEIGHT = 16;

  private final SplittableRandom random;
  private final int longestTurn;
  private final Map<Actor, Tempo> tempos = new HashMap<>();
  private @Nullable Actor current;
  private int stepsLeft;

  private record Tempo(int weight, int longestTurn) {}

  public RandomWalk(SplittableRandom random, int longestTurn) {
    this.random = random;
    this.longestTurn = longestTurn;
  }

  @Override
  public void newRound() {
    tempos.clear();
    stepsLeft = Math.min(stepsLeft, random.nextInt(GREATEST_WEIGHT));
  }

  @Override
  public Actor choose(List<Actor> ready) {
    if (current != null && current.isReady && stepsLeft-- > 0 && !yieldsBeforePhase(current)) {
      return current;
    }
    Actor chosen = ready.getFirst();
    int total = 0;
    for (Actor actor : ready) {
      int weight = tempo(actor).weight;
      total += weight;
      chosen = random.nextInt(total) < weight ? actor : chosen;
    }
    current = chosen;
    stepsLeft = random.nextInt(tempo(chosen).longestTurn);
    return chosen;
  }

  /** There are few gaps between phases, and many races in them. */
  private boolean yieldsBeforePhase(Actor actor) {
    return actor.isBetweenActions && !actor.isMutator && random.nextBoolean();
  }

  private Tempo tempo(Actor actor) {
    return tempos.computeIfAbsent(
        actor,
        first -> new Tempo(Draws.upTo(GREATEST_WEIGHT, random), Draws.upTo(longestTurn, random)));
  }
}
