package dev.tricolor.lab.correctness.stress;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.correctness.stress.episode.EpisodeFacts;
import dev.tricolor.lab.correctness.stress.episode.StressFigures;
import dev.tricolor.lab.correctness.stress.history.Event;
import dev.tricolor.lab.correctness.stress.shrink.ShrunkLoss;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one seed went.
 *
 * @param history what last happened to the lost object
 * @param error what went wrong, in words
 * @param episode the one that went wrong, with what was drawn for it
 * @param repeat the command that runs this seed alone
 */
public record SeedResult(
    long seed,
    Outcome outcome,
    boolean interrupted,
    StressFigures figures,
    RunResult.@Nullable GraphFigures graph,
    @JsonProperty("final") RunResult.@Nullable Survivors survivors,
    @Nullable Violation violation,
    @Nullable List<Event> history,
    @Nullable String error,
    @Nullable EpisodeFacts episode,
    @Nullable ShrunkLoss shrunk,
    String repeat) {

  String headline() {
    String what =
        switch (outcome) {
          case DONE -> "nothing lost";
          case VIOLATION -> "LOST an object";
          case INCONCLUSIVE -> "nothing verified";
          case HEAP_FULL -> "the heap was full";
          case BAD_INPUT, BUG -> "failed";
        };
    return Quantities.format(
        "seed %d: %s after %,d cycles, %s",
        seed, what, figures.cycles(), Quantities.time(figures.wallMs() * 1e6));
  }
}
