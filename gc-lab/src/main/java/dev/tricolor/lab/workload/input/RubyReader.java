package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.JsonInput.expect;
import static dev.tricolor.lab.workload.input.JsonInput.nextCount;
import static dev.tricolor.lab.workload.input.JsonInput.skipValue;

import com.carrotsearch.hppc.LongArrayList;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads what Ruby's {@code ObjectSpace.dump_all} writes: one JSON object a line. */
final class RubyReader {
  private static final String NOT_AN_ADDRESS = "expected an address such as \"0x7f3a10\"";

  private final JsonParser json;
  private final AddressedGraph graph = new AddressedGraph();
  private final LongArrayList references = new LongArrayList();
  private long freeSlots;

  private RubyReader(JsonParser json) {
    this.json = json;
  }

  static GraphFile read(InputStream stream) {
    return JsonInput.read(stream, json -> new RubyReader(json).readDump());
  }

  private GraphFile readDump() {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      if (token != JsonToken.START_OBJECT) {
        throw new BadInputException("expected a JSON object on each line");
      }
      readLine();
    }
    return graph.finish(
        Format.RUBY,
        freeSlots == 0
            ? List.of()
            : List.of("free slots, which are not objects: " + Quantities.count(freeSlots)));
  }

  private void readLine() {
    String type = "";
    long address = 0;
    long bytes = 0;
    references.elementsCount = 0; // clear() would zero the whole buffer for every line.
    for (String key = json.nextName(); key != null; key = json.nextName()) {
      switch (key) {
        case "type" -> type = nextType();
        case "address" -> address = nextAddress();
        case "class" -> references.add(nextAddress());
        case "references" -> readReferences();
        case "memsize" -> bytes = nextCount(json, "a number for memsize");
        default -> skipValue(json);
      }
    }
    switch (type) {
      case "" -> throw new BadInputException("the line has no \"type\"");
      case "ROOT" -> Arrays.stream(references.toArray()).forEach(graph::root);
      case "SHAPE" -> {} // A layout of instance variables, which lives outside the heap.
      case "NONE" -> freeSlots++;
      default -> addObject(address, bytes);
    }
  }

  private void addObject(long address, long bytes) {
    if (address == 0) {
      throw new BadInputException("the object has no \"address\"");
    }
    for (int index = 0; index < references.size(); index++) {
      graph.field(references.get(index));
    }
    graph.endObject(address, bytes);
  }

  private void readReferences() {
    expect(json, JsonToken.START_ARRAY, "a list of references");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      references.add(address());
    }
  }

  private String nextType() {
    expect(json, JsonToken.VALUE_STRING, "a type");
    return json.getString();
  }

  private long nextAddress() {
    json.nextToken();
    return address();
  }

  private long address() {
    String text = json.hasToken(JsonToken.VALUE_STRING) ? json.getString() : "";
    if (!text.startsWith("0x") || text.length() == 2) {
      throw new BadInputException(NOT_AN_ADDRESS);
    }
    try {
      return HexFormat.fromHexDigitsToLong(text, 2, text.length());
    } catch (IllegalArgumentException notHex) {
      throw new BadInputException(NOT_AN_ADDRESS, notHex);
    }
  }
}
