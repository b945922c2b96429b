package dev.tricolor.lab.correctness.stress.schedule;

import dev.tricolor.lab.correctness.stress.swarm.Draws;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Each actor is chosen as often, and keeps the turn as long, as was drawn for it for this cycle.
 * One that loses the turn may sit out, so that the others get as far as they can without it.
 */
public final class RandomWalk implements Chooser {
  private static final int GREATEST_WEIGHT = 16;
  private static final int MOST_STORES_PER_AMBUSH = 64;
  private static final int TURNS_PER_SITTING_OUT = 4;

  private final SplittableRandom random;
  private final int longestTurn;
  private final Map<Actor, Tempo> tempos = new HashMap<>();
  private @Nullable Actor current;
  private @Nullable Actor sittingOut;
  private int stepsLeft;
  private int stepsToSitOut;
  private int storesPerAmbush = MOST_STORES_PER_AMBUSH;

  private record Tempo(int weight, int longestTurn) {}

  public RandomWalk(SplittableRandom random, int longestTurn) {
    this.random = random;
    this.longestTurn = longestTurn;
  }

  @Override
  public void newRound() {
    tempos.clear();
    stepsLeft = Math.min(stepsLeft, random.nextInt(GREATEST_WEIGHT));
    storesPerAmbush = Draws.upTo(MOST_STORES_PER_AMBUSH, random);
  }

  @Override
  public Actor choose(List<Actor> ready) {
    if (stepsToSitOut-- <= 0) {
      sittingOut = null;
    }
    Actor last = current;
    if (last != null && last.isReady) {
      boolean isAmbushed =
          last.isExposed && sittingOut == null && random.nextInt(storesPerAmbush) == 0;
      if (!isAmbushed && stepsLeft-- > 0 && !yieldsBeforePhase(last)) {
        return last;
      }
      if (isAmbushed || (sittingOut == null && random.nextInt(TURNS_PER_SITTING_OUT) == 0)) {
        sittingOut = last;
        stepsToSitOut = length();
      }
    }
    current = pick(ready);
    sittingOut = current.equals(sittingOut) ? null : sittingOut;
    stepsLeft = random.nextInt(tempo(current).longestTurn);
    return current;
  }

  private Actor pick(List<Actor> ready) {
    Actor chosen = ready.getFirst();
    int total = 0;
    for (Actor actor : ready) {
      if (!actor.equals(sittingOut)) {
        int weight = tempo(actor).weight;
        total += weight;
        chosen = random.nextInt(total) < weight ? actor : chosen;
      }
    }
    return chosen;
  }

  /** There are few gaps between phases, and many races in them. */
  private boolean yieldsBeforePhase(Actor actor) {
    return actor.isBetweenActions && !actor.isMutator && random.nextBoolean();
  }

  private Tempo tempo(Actor actor) {
    return tempos.computeIfAbsent(
        actor, first -> new Tempo(Draws.upTo(GREATEST_WEIGHT, random), length()));
  }

  private int length() {
    return random.nextInt(3) == 0 ? longestTurn : Draws.upTo(longestTurn, random);
  }
}
