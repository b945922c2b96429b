package dev.tricolor.lab.correctness.stress.schedule;

import org.jspecify.annotations.Nullable;

/**
 * One entry of a written schedule.
 *
 * @param begins the action that the actor begins, or null if it goes on with the one that it is in
 * @param steps how many steps of that action it then takes, or null for all
 */
public record Turn(String actor, @Nullable String begins, @Nullable Integer steps) {
  public Turn withSteps(@Nullable Integer count) {
    return new Turn(actor, begins, count);
  }
}
