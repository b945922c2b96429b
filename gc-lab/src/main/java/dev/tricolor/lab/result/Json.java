package dev.tricolor.lab.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Results as JSON documents. Null components are left out, and enums go by their toString. */
public final class Json {
  public static final int SCHEMA = 1;

  public static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(SerializationFeature.INDENT_OUTPUT)
          .changeDefaultPropertyInclusion(
              inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
          .build();

  private Json() {}

  /** The result's keys, after the ones that every document has. */
  public static ObjectNode document(String command, Result result) {
    ObjectNode document = MAPPER.createObjectNode().put("schema", SCHEMA).put("command", command);
    document.set("host", MAPPER.valueToTree(Host.current()));
    return document.setAll(MAPPER.<ObjectNode>valueToTree(result));
  }

  /** What is wrong with a text, without Jackson's advice about its own settings. */
  public static String causeOf(JacksonException mistake) {
    return mistake
        .getOriginalMessage()
        .replaceAll(", from `[^`]*`|: enable `.*| \\(for \\w+ starting at.*", "");
  }
}
