package dev.tricolor.lab.result.shard;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.SavedResult;
import dev.tricolor.lab.result.StrictJson;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;

/** The JSON result that one shard wrote. */
public record ShardFile(String file, Shard shard, JsonNode host, @JsonIgnore JsonNode document) {
  static ShardFile read(Path path) {
    JsonNode document = SavedResult.parse(path);
    String command = SavedResult.commandOf(path, document);
    if (document.get("config").path("shard").isMissingNode()) {
      throw new BadInputException(
          path
              + ": this result of "
              + command
              + " was made without --shard: /config/shard is missing");
    }
    Shard shard = StrictJson.read(path, document, "/config/shard", Shard.class);
    return new ShardFile(path.toString(), shard, document.path("host"), document);
  }

  String command() {
    return document.path("command").stringValue();
  }

  /** The value at a JSON pointer, or a message that names this file. */
  public <T> T get(String pointer, Class<T> type) {
    return StrictJson.read(file, document, pointer, type);
  }

  /** For a file that is valid JSON, but not what its command writes. */
  public BadInputException damaged(String cause) {
    return StrictJson.damaged(file, cause);
  }
}
