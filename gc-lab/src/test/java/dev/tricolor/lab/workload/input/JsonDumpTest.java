package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.Samples.RUBY;
import static dev.tricolor.lab.workload.input.Samples.V8;
import static dev.tricolor.lab.workload.input.Samples.assertRefused;
import static dev.tricolor.lab.workload.input.Samples.describe;
import static dev.tricolor.lab.workload.input.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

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
  void countsThatLieAreRefused() {
    assertRefused(V8.replace(":3}", ":2000000000}"), "line 3", "2,000,000,000 nodes");
    assertRefused(V8.replace("[2,0,0", "[2000000000,0,0"), "line 4", "edge_count");
    assertRefused(V8.replace(",40,", ",99999999999,"), "line 3", "limit");
    assertRefused(V8.replace("[3,1", "[4,1"), "line 4", "no node starts");
    assertRefused(RUBY.replace(":40", ":99999999999"), "line 2", "limit");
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
