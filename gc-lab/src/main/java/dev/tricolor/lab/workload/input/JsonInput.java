package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Quantities;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** The streaming parser of the two JSON formats, with its limits and the place of an error. */
final class JsonInput {
  private static final int MAX_NESTING = 500;
  private static final int MAX_TOKEN = 10_000;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_NESTING)
                  .maxNameLength(MAX_TOKEN)
                  .maxStringLength(MAX_TOKEN) // Strings that are skipped may be of any length.
                  .build())
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  private JsonInput() {}

  static GraphFile read(InputStream stream, Function<JsonParser, GraphFile> reader) {
    // A dumped string may hold any bytes. None is used, and Latin-1 accepts them all.
    var text = new InputStreamReader(stream, StandardCharsets.ISO_8859_1);
    JsonParser json = FACTORY.createParser(ObjectReadContext.empty(), text);
    try {
      return reader.apply(json);
    } catch (UnexpectedEndOfInputException cut) {
      throw at(json, "the file is cut short", cut);
    } catch (JacksonException mistake) {
      throw at(json, Json.causeOf(mistake), mistake);
    } catch (BadInputException mistake) {
      throw at(json, String.valueOf(mistake.getMessage()), mistake);
    }
  }

  /** Moves to the next token, which must be of this kind. */
  static void expect(JsonParser json, JsonToken kind, String what) {
    if (json.nextToken() != kind) {
      throw new BadInputException("expected " + what);
    }
  }

  static long nextCount(JsonParser json, String what) {
    expect(json, JsonToken.VALUE_NUMBER_INT, what);
    long count = json.getLongValue();
    if (count < 0) {
      throw new BadInputException("expected " + what + ", not " + count);
    }
    return count;
  }

  /** A whole number that only names something. It is -1 if it is negative or very large. */
  static long nextLabel(JsonParser json, String what) {
    expect(json, JsonToken.VALUE_NUMBER_INT, what);
    return json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
        ? -1
        : Math.max(-1, json.getLongValue());
  }

  static void skipValue(JsonParser json) {
    json.nextToken();
    json.skipChildren();
  }

  private static BadInputException at(JsonParser json, String cause, Exception mistake) {
    TokenStreamLocation place = json.currentLocation();
    return new BadInputException(
        Quantities.format("line %d, column %d: %s", place.getLineNr(), place.getColumnNr(), cause),
        mistake);
  }
}
