package dev.tricolor.lab.workload.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.graph.Graph;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;

/** Files for tests to read. */
public final class Samples {
  static final String V8 =
      """
      {"snapshot":{"meta":{"node_fields":["edge_count","type","self_size"],
      "edge_fields":["to_node","type"],"edge_types":[["weak","property"],"node"]},"node_count":3},
      "nodes":[2,0,0, 1,0,40, 0,0,16],
      "edges":[3,1, 6,0, 0,1],
      "strings":["a","b"]}
      """;

  static final String RUBY =
      """
      {"type":"ROOT", "root":"vm", "references":["0x10"]}
      {"address":"0x10", "type":"ARRAY", "class":"0x20", "references":["0x30", "0x99"], "memsize":40}
      {"address":"0x20", "type":"CLASS", "flags":{"old":true}}
      {"address":"0x30", "type":"STRING", "value":"é"}
      {"address":"0x40", "type":"SHAPE", "id":1}
      """;

  static final String TRACE =
      """
      % Two objects, of which one survives
      a T1 O1 S40 N2 C1
      + T1 O1
      a T2 N1 S24 O2 C1
      w T1 P1 #1 O2 F8 S8 V0
      c T1 C1 F0 O2
      r T1 O2 F16 S8 V0
      - T1 O1
      """;

  private Samples() {}

  /** A file written by another project, which cannot be kept here. Skips the test without it. */
  public static Path realHeap(String name) {
    Path file = Path.of(System.getProperty("tricolor.heaps", "../../shared/heaps"), name);
    if (!Files.exists(file)) {
      String note = "skipped: no " + name + "; name its folder with -Dtricolor.heaps=FOLDER";
      System.err.println(note);
      abort(note);
    }
    return file;
  }

  static Input read(Path file) {
    return Inputs.read(file, List.of(), new PrintWriter(Writer.nullWriter()));
  }

  static Input read(byte[] content, String... roots) {
    try {
      return Inputs.read(new ByteArrayInputStream(content), List.of(roots));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static Input read(String content, String... roots) {
    return read(content.getBytes(StandardCharsets.UTF_8), roots);
  }

  static byte[] gzip(byte[] content) {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return packed.toByteArray();
  }

  /** The roots and then every edge, by name where there are names: "A | A>B B>C". */
  static String describe(Input input) {
    var file = (GraphFile) input;
    Graph graph = file.graph();
    IntFunction<String> name = file.names().isEmpty() ? String::valueOf : file.names()::get;
    var text = new StringJoiner(" ");
    Arrays.stream(graph.roots()).mapToObj(name).forEach(text::add);
    text.add("|");
    for (int object = 0; object < graph.objects(); object++) {
      for (int field = 0; field < graph.fields(object); field++) {
        if (graph.target(object, field) != Graph.NULL) {
          text.add(name.apply(object) + ">" + name.apply(graph.target(object, field)));
        }
      }
    }
    return text.toString();
  }

  static void assertRefused(byte[] content, String... messageParts) {
    assertThatThrownBy(() -> read(content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(messageParts);
  }

  static void assertRefused(String content, String... messageParts) {
    assertRefused(content.getBytes(StandardCharsets.UTF_8), messageParts);
  }
}
