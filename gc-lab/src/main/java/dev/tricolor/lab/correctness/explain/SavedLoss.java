package dev.tricolor.lab.correctness.explain;

import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.StrictJson;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;

/**
 * Reads what {@code stress --shrink --json} wrote. The steps are in the file, so nothing is run.
 */
final class SavedLoss {
  private SavedLoss() {}

  static Story story(Path file, JsonNode result) {
    if (!result.has("shrunk")) {
      throw new BadInputException(
          file + ": this result of stress has no shrunk loss to play. Run stress with --shrink.");
    }
    Story told = StrictJson.read(file, result, "/shrunk/story", Story.class);
    if (told.steps().isEmpty()) {
      throw StrictJson.damaged(file, "its story has no steps");
    }
    return told;
  }
}
