package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.JsonInput.expect;
import static dev.tricolor.lab.workload.input.JsonInput.nextCount;
import static dev.tricolor.lab.workload.input.JsonInput.nextLabel;
import static dev.tricolor.lab.workload.input.JsonInput.skipValue;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.IntColumn;
import dev.tricolor.lab.workload.graph.PackedGraph;
import java.io.InputStream;
import java.util.List;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads a V8 heap snapshot: a flat array of nodes, then the edges of each node in turn. */
final class V8Reader {
  private final JsonParser json;
  private final IntColumn sizes = new IntColumn();
  private final IntColumn edgeCounts = new IntColumn();
  private final PackedGraph.Builder graph = new PackedGraph.Builder();
  private final V8WeakMaps weakMaps = new V8WeakMaps();

  private V8Reader(JsonParser json) {
    this.json = json;
  }

  static GraphFile read(InputStream stream) {
    return JsonInput.read(stream, json -> new V8Reader(json).readSnapshot());
  }

  private GraphFile readSnapshot() {
    expect(json, JsonToken.START_OBJECT, "a JSON object");
    skipTo("snapshot");
    V8Header header = V8Header.read(json);
    skipTo("nodes");
    readNodes(header);
    skipTo("edges");
    readEdges(header);
    for (String key = json.nextName(); key != null; key = json.nextName()) {
      if (key.equals("strings")) {
        weakMaps.readNames(json);
      } else {
        skipValue(json);
      }
    }
    if (json.nextToken() != null) {
      throw new BadInputException("there is more after the end of the snapshot");
    }
    graph.root(0);
    graph.removeFields(weakMaps::isFromTable);
    return GraphFile.ofDump(Format.V8, graph, 0, List.of());
  }

  private void skipTo(String key) {
    for (String name = json.nextName(); !key.equals(name); name = json.nextName()) {
      if (name == null) {
        throw new BadInputException(
            "\"" + key + "\" is missing; V8 writes snapshot, nodes and edges, in that order");
      }
      skipValue(json);
    }
  }

  private void readNodes(V8Header header) {
    int size = header.nodeField("self_size");
    int edgeCount = header.nodeField("edge_count");
    int id = header.idField();
    long[] node = new long[header.nodeStride()];
    String expected = Quantities.format("%,d nodes, as node_count says", header.nodes());
    expect(json, JsonToken.START_ARRAY, expected);
    for (long index = 0; index < header.nodes(); index++) {
      readRow(node, size, edgeCount, expected);
      sizes.add((int) Math.min(node[size], Integer.MAX_VALUE)); // The graph cuts it further.
      weakMaps.addNode(id < 0 ? 0 : node[id]);
      edgeCounts.add(narrow(node[edgeCount], "edge_count"));
    }
    expect(json, JsonToken.END_ARRAY, "only " + expected);
  }

  private void readEdges(V8Header header) {
    int type = header.edgeField("type");
    int toNode = header.edgeField("to_node");
    int weak = header.weakType();
    int internal = header.internalType();
    int name = header.edgeNameField();
    int stride = header.nodeStride();
    long[] edge = new long[header.edgeStride()];
    String expected = "as many edges as the nodes' edge_count fields add up to";
    expect(json, JsonToken.START_ARRAY, expected);
    for (int node = 0; node < sizes.size(); node++) {
      for (int index = 0; index < edgeCounts.get(node); index++) {
        readRow(edge, type, toNode, expected);
        if (edge[toNode] % stride != 0 || edge[toNode] / stride >= sizes.size()) {
          throw new BadInputException(
              "an edge leads to " + edge[toNode] + ", where no node starts");
        }
        if (edge[type] != weak) {
          graph.field((int) (edge[toNode] / stride));
          boolean isNamed = edge[type] == internal && name >= 0 && edge[name] <= Integer.MAX_VALUE;
          weakMaps.addEdge(isNamed ? (int) edge[name] : V8WeakMaps.NO_NAME);
        }
      }
      graph.endObject(sizes.get(node));
    }
    expect(json, JsonToken.END_ARRAY, "only " + expected);
  }

  /**
   * Only two columns must hold counts. Julia writes 2^64 - 1 for an index that it does not know.
   */
  private void readRow(long[] row, int counted, int alsoCounted, String expected) {
    for (int column = 0; column < row.length; column++) {
      row[column] =
          column == counted || column == alsoCounted
              ? nextCount(json, expected)
              : nextLabel(json, expected);
    }
  }

  private static int narrow(long value, String field) {
    if (value > Integer.MAX_VALUE) {
      throw new BadInputException(
          Quantities.format("%s is %,d; the limit is %,d", field, value, Integer.MAX_VALUE));
    }
    return (int) value;
  }
}
