package dev.tricolor.lab.correctness.explain;

import dev.tricolor.lab.correctness.check.Finding;
import dev.tricolor.lab.correctness.check.VerdictTable;
import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.result.page.Page;
import java.util.List;

/** The pages that show steps in the player. */
public final class PlayerPages {
  private PlayerPages() {}

  private record Cell(String barrier, String column, String verdict, Story story) {
    static Cell of(Finding finding) {
      return new Cell(
          finding.barrier(), finding.column(), finding.verdict().toString(), finding.story());
    }
  }

  /** A table of verdicts, each of which opens its counterexample. */
  public static Page ofVerdicts(VerdictTable table) {
    List<List<Cell>> rows =
        table.rows().stream().map(row -> row.stream().map(Cell::of).toList()).toList();
    String answer =
        table.results().size() == 1 ? table.results().getFirst().conclusion() : table.conclusion();
    return withPlayer(new Page("Can a barrier lose an object?", answer, rows), "verdicts.js");
  }

  static Page ofStories(String title, String answer, List<Story> stories) {
    return withPlayer(new Page(title, answer, stories), "stories.js");
  }

  static Page ofGame(Game.Menu menu) {
    String task =
        "You are the mutator, and you also decide when the collector moves. Try to end marking"
            + " with a reachable object still white.";
    return withPlayer(new Page("Can you make it lose an object?", task, menu), "game.js")
        .with(PlayerPages.class, "game.css");
  }

  private static Page withPlayer(Page page, String script) {
    return page.withPlayer().with(PlayerPages.class, script);
  }
}
