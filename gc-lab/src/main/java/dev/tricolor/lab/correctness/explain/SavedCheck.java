package dev.tricolor.lab.correctness.explain;

import dev.tricolor.lab.correctness.check.Finding;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.SavedResult;
import dev.tricolor.lab.result.StrictJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Reads what {@code check --json} wrote. The steps are in the file, so no barrier is run. */
final class SavedCheck {
  private static final int MAX_BYTES = 16 << 20;
  private static final Pattern RESULT =
      Pattern.compile("(?s)[^!-~]*+\\{.*?\"(schema|command)\"\\s*:");

  private SavedCheck() {}

  /** Empty if the file is not a result of any command. */
  static Optional<JsonNode> read(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
        return Optional.empty();
      }
      byte[] bytes = Files.readAllBytes(file);
      // Without its zero bytes, UTF-16 can be recognised too.
      String ascii = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
      return RESULT.matcher(ascii).lookingAt()
          ? Optional.of(SavedResult.parse(file))
          : Optional.empty();
    } catch (IOException failure) {
      throw new BadInputException(file + ": cannot be read: " + failure, failure);
    }
  }

  static List<Finding> findings(Path file, JsonNode result) {
    return result.has("results") || !(result.has("verdict") || result.has("trace"))
        ? List.of(StrictJson.read(file, result, "/results", Finding[].class))
        : List.of(StrictJson.read(file, result, "", Finding.class));
  }
}
