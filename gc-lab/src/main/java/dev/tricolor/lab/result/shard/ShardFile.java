package dev.tricolor.lab.result.shard;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;

/** The JSON result that one shard wrote. */
public record ShardFile(String file, Shard shard, JsonNode host, @JsonIgnore JsonNode document) {
  static ShardFile read(Path path) {
    JsonNode document = parse(path);
    if (!document.path("command").isString() || !document.path("schema").isInt()) {
      throw new BadInputException(path + ": this is not a result that --json wrote");
    }
    if (document.path("schema").intValue() != Json.SCHEMA) {
      throw new BadInputException(
          path + ": its schema is " + document.path("schema") + ", not " + Json.SCHEMA);
    }
    JsonNode shard = document.at("/config/shard");
    if (!shard.isString()) {
      throw new BadInputException(
          path + ": this result of " + document.path("command") + " was made without --shard");
    }
    try {
      return new ShardFile(
          path.toString(), Shard.parse(shard.stringValue()), document.path("host"), document);
    } catch (BadInputException mistake) {
      throw new BadInputException(path + ": " + mistake.getMessage(), mistake);
    }
  }

  String command() {
    return document.path("command").stringValue();
  }

  /** The value at a JSON pointer, or a message that names this file. */
  public <T> T get(String pointer, Class<T> type) {
    JsonNode value = document.at(pointer);
    if (value.isMissingNode() || value.isNull()) {
      throw damaged(pointer + " is missing");
    }
    try {
      return Json.MAPPER
          .readerFor(type)
          .with(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .readValue(value);
    } catch (JacksonException mismatch) {
      throw damaged(pointer + ": " + mismatch.getOriginalMessage());
    }
  }

  /** For a file that is valid JSON, but not what its command writes. */
  public BadInputException damaged(String cause) {
    return new BadInputException(file + ": this result is damaged: " + cause);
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
          path + line + ": not valid JSON: " + mistake.getOriginalMessage(), mistake);
    } catch (IOException failure) {
      throw new BadInputException(path + ": cannot be read: " + failure, failure);
    }
  }
}
