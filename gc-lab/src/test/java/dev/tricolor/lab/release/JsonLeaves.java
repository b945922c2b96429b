package dev.tricolor.lab.release;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A JSON document taken apart into its values. */
final class JsonLeaves {
  private JsonLeaves() {}

  /** Each value and empty list by its path, such as {@code .points[0].markers}. */
  static Map<String, JsonNode> of(JsonNode document) {
    Map<String, JsonNode> leaves = new LinkedHashMap<>();
    collect("", document, leaves);
    return leaves;
  }

  /** Each key with its type, such as {@code .points array} and {@code .points[].markers number}. */
  static Stream<String> keys(JsonNode document) {
    return of(document).entrySet().stream()
        .flatMap(leaf -> keys(leaf.getKey().replaceAll("\\[\\d+]", "[]"), leaf.getValue()));
  }

  /** A list is named whether or not it is empty, so that it may fill. */
  private static Stream<String> keys(String path, JsonNode value) {
    String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
    Stream<String> list =
        path.contains("[]")
            ? Stream.of(path.substring(0, path.lastIndexOf("[]")) + " array")
            : Stream.empty();
    return Stream.concat(Stream.of(path + " " + type), list);
  }

  private static void collect(String path, JsonNode node, Map<String, JsonNode> leaves) {
    if (node.isObject()) {
      node.forEachEntry((key, value) -> collect(path + "." + key, value, leaves));
    } else if (node.isArray() && !node.isEmpty()) {
      for (int i = 0; i < node.size(); i++) {
        collect(path + "[" + i + "]", node.get(i), leaves);
      }
    } else if (!node.isNull()) {
      leaves.put(path, node);
    }
  }
}
