package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.JsonInput.expect;
import static dev.tricolor.lab.workload.input.JsonInput.nextCount;
import static dev.tricolor.lab.workload.input.JsonInput.skipValue;

import dev.tricolor.lab.result.BadInputException;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The layout of nodes and edges that a snapshot declares, which differs between versions of V8. */
final class V8Header {
  private static final int MAX_NAMES = 100;

  private final List<String> nodeFields = new ArrayList<>();
  private final List<String> edgeFields = new ArrayList<>();
  private final List<String> edgeTypes = new ArrayList<>();
  private long nodes;

  private V8Header() {}

  static V8Header read(JsonParser json) {
    var header = new V8Header();
    expect(json, JsonToken.START_OBJECT, "an object for \"snapshot\"");
    for (String key = json.nextName(); key != null; key = json.nextName()) {
      switch (key) {
        case "meta" -> header.readMeta(json);
        case "node_count" -> header.nodes = nextCount(json, "a node_count");
        default -> skipValue(json);
      }
    }
    if (header.nodes == 0) {
      throw new BadInputException("node_count is missing or 0");
    }
    return header;
  }

  long nodes() {
    return nodes;
  }

  int nodeStride() {
    return nodeFields.size();
  }

  int edgeStride() {
    return edgeFields.size();
  }

  int nodeField(String name) {
    return find(name, nodeFields, "node_fields");
  }

  int edgeField(String name) {
    return find(name, edgeFields, "edge_fields");
  }

  /** It is -1 where the writer has no weak edges, as in Julia. */
  int weakType() {
    if (edgeTypes.isEmpty()) {
      throw new BadInputException("snapshot.meta lacks the list of edge_types");
    }
    return edgeTypes.indexOf("weak");
  }

  /** The next three are -1 where a snapshot lacks them, and then it can show no WeakMap. */
  int idField() {
    return nodeFields.indexOf("id");
  }

  int edgeNameField() {
    return edgeFields.indexOf("name_or_index");
  }

  int internalType() {
    return edgeTypes.indexOf("internal");
  }

  private void readMeta(JsonParser json) {
    expect(json, JsonToken.START_OBJECT, "an object for \"meta\"");
    for (String key = json.nextName(); key != null; key = json.nextName()) {
      switch (key) {
        case "node_fields" -> readNames(json, nodeFields, 1);
        case "edge_fields" -> readNames(json, edgeFields, 1);
        case "edge_types" -> readNames(json, edgeTypes, 2); // The one nested list names the types.
        default -> skipValue(json);
      }
    }
  }

  /** Reads an array, and keeps the strings that are nested exactly this deep. */
  private static void readNames(JsonParser json, List<String> names, int wantedDepth) {
    expect(json, JsonToken.START_ARRAY, "a list of names");
    for (int depth = 1; depth > 0; ) {
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_ARRAY) {
        depth++;
      } else if (token == JsonToken.END_ARRAY) {
        depth--;
      } else if (token != JsonToken.VALUE_STRING || names.size() == MAX_NAMES) {
        throw new BadInputException("expected a list of at most " + MAX_NAMES + " names");
      } else if (depth == wantedDepth) {
        names.add(json.getString());
      }
    }
  }

  private static int find(String name, List<String> names, String list) {
    int position = names.indexOf(name);
    if (position < 0) {
      throw new BadInputException("snapshot.meta." + list + " lacks \"" + name + "\"");
    }
    return position;
  }
}
