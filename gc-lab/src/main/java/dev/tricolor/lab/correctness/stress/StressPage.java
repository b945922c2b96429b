package dev.tricolor.lab.correctness.stress;

import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.page.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A stress result as a page: each seed's verdict, and each loss in the player. */
public final class StressPage {
  /** A long campaign of a broken barrier would otherwise make a huge file. */
  private static final int MOST_ANIMATED = 100;

  private StressPage() {}

  private record Row(
      String seed,
      String outcome,
      String cycles,
      String time,
      String text,
      List<Step> steps,
      boolean isShrunk) {}

  public static Page of(StressResult result) {
    List<Row> rows = new ArrayList<>();
    int animated = 0;
    for (SeedResult run : result.runs()) {
      boolean animates =
          (run.history() != null || run.shrunk() != null) && animated++ < MOST_ANIMATED;
      rows.add(
          new Row(
              String.valueOf(run.seed()),
              run.outcome().toString(),
              Quantities.count(run.figures().cycles()),
              Quantities.time(run.figures().wallMs() * 1e6),
              Objects.requireNonNullElse(run.error(), run.headline()),
              !animates
                  ? List.of()
                  : run.shrunk() != null ? run.shrunk().story().steps() : LossScenes.of(run),
              run.shrunk() != null));
    }
    return new Page("Can real threads make it lose an object?", answer(result), rows)
        .withPlayer()
        .with(StressPage.class, "stress.js");
  }

  private static String answer(StressResult result) {
    String subject =
        (result.interrupted() ? "Interrupted: these are the results so far. " : "")
            + "Under "
            + StressSummary.subject(result.config())
            + ", ";
    return result.seedsLost() == 0
        ? subject
            + StressSummary.answer(result)
            + result.blindSpots().stream().map(spot -> " " + spot).collect(Collectors.joining())
        : Quantities.format(
            "%s%d of %d seeds lost an object.", subject, result.seedsLost(), result.runs().size());
  }
}
