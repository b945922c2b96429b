package dev.tricolor.lab.correctness.explain;

import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import java.nio.file.Path;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Reads what {@code stress --shrink --json} wrote. The steps are in the file, so nothing is run.
 */
final class SavedLoss {
  private SavedLoss() {}

  /** Also true for the merged shards of {@code stress}. */
  static boolean isIn(JsonNode result) {
    return result.path(result.has("merged") ? "merged" : "command").asString("").equals("stress");
  }

  static Story story(Path file, JsonNode result) {
    JsonNode story = result.at("/shrunk/story");
    if (!story.isObject() || result.path("schema").asInt(0) != Json.SCHEMA) {
      throw new BadInputException(
          file + ": this result of stress has no shrunk loss to play. Run stress with --shrink.");
    }
    try {
      Story told = StrictJson.read(story, Story.class);
      if (told.steps().isEmpty()) {
        throw new BadInputException(file + ": the result is damaged: its story has no steps");
      }
      return told;
    } catch (JacksonException damage) {
      throw SavedCheck.damaged(file, damage);
    }
  }
}
