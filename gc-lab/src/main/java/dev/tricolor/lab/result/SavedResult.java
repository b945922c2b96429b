package dev.tricolor.lab.result;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Opens what {@code --json} wrote. {@link StrictJson} reads the parts. */
public final class SavedResult {
  private SavedResult() {}

  /**
   * The command whose result this is, which for merged shards is theirs. It checks the keys that
   * every result has.
   */
  public static String commandOf(Path file, JsonNode result) {
    if (!result.has("schema") && !result.has("command")) {
      throw new BadInputException(file + ": this is not a result that --json wrote");
    }
    int schema = StrictJson.read(file, result, "/schema", Integer.class);
    if (schema != Json.SCHEMA) {
      throw new BadInputException(file + ": its schema is " + schema + ", not " + Json.SCHEMA);
    }
    String command = StrictJson.read(file, result, "/command", String.class);
    StrictJson.read(file, result, "/config", ObjectNode.class);
    return command.equals("merge")
        ? StrictJson.read(file, result, "/merged", String.class)
        : command;
  }

  /** Any JSON file, or a message that names it. */
  public static JsonNode parse(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          path + (Files.isDirectory(path) ? ": this is a folder, not a file" : ": no such file"));
    }
    try (InputStream bytes = Files.newInputStream(path)) {
      JsonNode document =
          Json.MAPPER.reader().with(StreamReadFeature.STRICT_DUPLICATE_DETECTION).readTree(bytes);
      if (document.isMissingNode()) {
        throw new BadInputException(path + ": the file is empty. Did its job finish?");
      }
      return document;
    } catch (JacksonException mistake) {
      String line = mistake.getLocation() == null ? "" : ":" + mistake.getLocation().getLineNr();
      throw new BadInputException(
          path + line + ": not valid JSON: " + Json.causeOf(mistake), mistake);
    } catch (IOException failure) {
      throw new BadInputException(path + ": cannot be read: " + failure, failure);
    }
  }
}
