package dev.tricolor.lab.workload.input;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntLongHashMap;
import dev.tricolor.lab.workload.graph.IntColumn;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Finds the edges from a WeakMap's table to its values. V8 writes each pair as two internal edges
 * of one name, from the key and from the table, and only the key's keeps the value alive. The names
 * come last in the file, so until then every edge's is remembered.
 */
final class V8WeakMaps {
  /** For an edge that is not internal. */
  static final int NO_NAME = -1;

  private static final Pattern PAIR = Pattern.compile(" pair in WeakMap \\(table @(\\d{1,10})\\)$");

  private final IntColumn nodeIds = new IntColumn();
  private final IntColumn edgeNames = new IntColumn();
  private final IntHashSet namesInUse = new IntHashSet();
  private final IntLongHashMap tableOfName = new IntLongHashMap();

  void addNode(long id) {
    nodeIds.add((int) id);
  }

  /** Takes the edges that are not weak, in order. */
  void addEdge(int name) {
    edgeNames.add(name);
    namesInUse.add(name);
  }

  /** Reads no other string, since those may be of any length. */
  void readNames(JsonParser json) {
    JsonInput.expect(json, JsonToken.START_ARRAY, "a list of strings");
    for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
      if (namesInUse.contains(index) && json.hasToken(JsonToken.VALUE_STRING)) {
        readName(index, json.getString());
      }
      json.skipChildren();
    }
  }

  boolean isFromTable(int node, int edge) {
    int name = edgeNames.get(edge);
    return tableOfName.getOrDefault(name, -1) == Integer.toUnsignedLong(nodeIds.get(node));
  }

  private void readName(int index, String name) {
    Matcher pair = PAIR.matcher(name);
    if (pair.find()) {
      tableOfName.put(index, Long.parseLong(pair.group(1)));
    }
  }
}
