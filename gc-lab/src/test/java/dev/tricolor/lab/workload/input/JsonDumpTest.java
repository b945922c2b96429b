package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.Samples.RUBY;
import static dev.tricolor.lab.workload.input.Samples.V8;
import static dev.tricolor.lab.workload.input.Samples.assertRefused;
import static dev.tricolor.lab.workload.input.Samples.describe;
import static dev.tricolor.lab.workload.input.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.door.ObjectSizes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonDumpTest {
  @Test
  void aSnapshotIsReadByItsOwnLayoutWithoutWeakEdges() {
    var file = (GraphFile) read(V8);

    assertThat(describe(file)).isEqualTo("0 | 0>1 1>0");
    assertThat(file.graph().objects()).isEqualTo(3);
    assertThat(file.graph().payloadBytes(1)).isEqualTo(40 - 8 - 4);
  }

  @Test
  void aSnapshotOfJuliaHasNoWeakTypeAndHugeIndices() {
    String snapshot =
        """
        {"snapshot":{"meta":{"node_fields":["id","self_size","edge_count"],
        "edge_fields":["type","name_or_index","to_node"],
        "edge_types":[["internal","element"],"string_or_number","from_node"]},"node_count":3},
        "nodes":[0,0,1, 140737488355328,32,1, 18446744073709551615,16,0],
        "edges":[0,4294967295,3, 1,18446744073709551615,6],"strings":[""]}
        """;

    assertThat(describe(read(snapshot))).isEqualTo("0 | 0>1 1>2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
  void aRubyDumpCountsClassesButNotShapes(Charset charset) {
    var file = (GraphFile) read(RUBY.getBytes(charset));

    assertThat(describe(file)).isEqualTo("0 | 0>1 0>2");
    assertThat(file.graph().objects()).isEqualTo(3);
    assertThat(file.missingReferences()).isEqualTo(1);
    assertThat(file.warnings()).singleElement().asString().contains("not in the file: 1");
  }

  @Test
  void aLargeFileShowsItsProgress(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("large"), RUBY + " ".repeat(17 << 20));
    var err = new StringWriter();

    Inputs.read(file, List.of(), new PrintWriter(err));

    assertThat(err.toString()).contains("Reading 100%");
  }

  @Test
  void anObjectOverTheLimitIsCutAndKeepsItsEdges() {
    Input v8 = read(V8.replace(",40,", ",99999999999,"));
    Input ruby = read(RUBY.replace(":40", ":99999999999"));

    assertThat(describe(v8)).isEqualTo(describe(read(V8)));
    assertThat(v8.graph().payloadBytes(1)).isEqualTo(ObjectSizes.MAX_PAYLOAD_BYTES);
    assertThat(ruby.graph().payloadBytes(0)).isEqualTo(ObjectSizes.MAX_PAYLOAD_BYTES);
    assertThat(List.of(v8, ruby))
        .allSatisfy(dump -> assertThat(dump.warnings().getFirst()).contains("is cut"));
  }

  /** The root holds a table 1 and a key 2, whose value is 3. The table's other edge is strong. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 / part of key (K @5) -> value (V @7) pair in WeakMap (table @3)",
        "part of key (table @5) -> value (V @7) pair in WeakMap (table @3)"
      })
  void onlyTheKeyHoldsTheValueOfAWeakMap(String name) {
    String snapshot =
        """
        {"snapshot":{"meta":{"node_fields":["id","self_size","edge_count"],
        "edge_fields":["type","name_or_index","to_node"],
        "edge_types":[["property","internal","weak"]]},"node_count":4},
        "nodes":[1,0,2, 3,64,4, 5,16,1, 7,16,0],
        "edges":[0,1,3, 0,1,6,  2,0,6, 2,0,9, 1,1,9, 1,0,0,  1,1,9],
        "strings":["map","NAME"]}
        """
            .replace("NAME", name);
    Input input = read(snapshot);

    assertThat(describe(input)).isEqualTo("0 | 0>1 0>2 1>0 2>3");
    assertThat(input.graph().payloadBytes(1)).isEqualTo(64 - 8 - 4);
    assertThat(describe(read(snapshot.replace("1,1,9, ", "0,1,9, ")))).contains("1>3");
  }

  @Test
  void aLargeUnreachableShareGetsAWarning() {
    assertThat(read(V8).warnings()).singleElement().asString().contains("1 of the dump's 3", "33%");
    assertThat(read(RUBY.replace("\"0x30\", \"0x99\"", "")).warnings())
        .singleElement()
        .asString()
        .contains("unreachable");
  }

  @Test
  void countsThatLieAreRefused() {
    assertRefused(V8.replace(":3}", ":2000000000}"), "line 3", "2,000,000,000 nodes");
    assertRefused(V8.replace("[2,0,0", "[2000000000,0,0"), "line 4", "edge_count");
    assertRefused(V8.replace("[3,1", "[4,1"), "line 4", "no node starts");
  }

  @Test
  void aTruncatedDumpIsRefused() {
    assertRefused(V8.substring(0, V8.length() - 5), "line 5", "cut short");
    assertRefused(RUBY.substring(0, RUBY.length() - 5), "line 5", "cut short");
  }

  @Test
  void deepNestingMeetsALimit() {
    assertRefused(V8.replace("[\"a\",", "[".repeat(100_000)), "line 5", "nesting", "500");
  }

  @Test
  void anAddressNamesOneObject() {
    assertRefused(RUBY.replace("s\":\"0x30", "s\":\"0x10"), "line 4", "second object");
  }
}
