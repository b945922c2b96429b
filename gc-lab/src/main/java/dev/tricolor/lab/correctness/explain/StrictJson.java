package dev.tricolor.lab.correctness.explain;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.tricolor.lab.result.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads records from outside, refusing a null or a missing key unless the component allows it. */
final class StrictJson {
  private static final JsonMapper MAPPER =
      Json.MAPPER
          .rebuild()
          .changeDefaultNullHandling(lenient -> JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  private StrictJson() {}

  static <T> T read(JsonNode json, Class<T> type) {
    return MAPPER.treeToValue(json.asObject(), type);
  }
}
