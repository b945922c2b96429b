package dev.tricolor.lab.correctness.stress.schedule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Probabilistic concurrency testing (Burckhardt et al., 2010), afresh for each cycle. The ready
 * actor of highest priority runs, and at {@code depth - 1} random steps its priority drops below
 * all that were dealt. With n actors and k steps, a bug that needs {@code depth} orderings shows
 * with a probability of at least 1 / (n k^(depth - 1)). The last cycle's length stands in for k.
 */
public final class Pct implements Chooser {
  private static final int LEAST_STEPS = 16;

  private final SplittableRandom random;
  private final int depth;
  private final Map<Actor, Double> priorities = new HashMap<>();
  private int[] changePoints = {};
  private int steps;

  public Pct(SplittableRandom random, int depth) {
    this.random = random;
    this.depth = depth;
  }

  @Override
  public void newRound() {
    priorities.clear();
    changePoints = random.ints(depth - 1, 0, Math.max(LEAST_STEPS, steps)).toArray();
    steps = 0;
  }

  @Override
  public Actor choose(List<Actor> ready) {
    Actor highest = ready.getFirst();
    for (Actor actor : ready) {
      highest = priority(actor) > priority(highest) ? actor : highest;
    }
    for (int point : changePoints) {
      if (point == steps) {
        priorities.put(highest, random.nextDouble());
      }
    }
    steps++;
    return highest;
  }

  private double priority(Actor actor) {
    return priorities.computeIfAbsent(actor, first -> 1 + random.nextDouble());
  }
}
