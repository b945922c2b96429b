package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.Samples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignFileTest {
  @ParameterizedTest
  @CsvSource({
    "--csv, CSV of results",
    "--json, a result",
    "--trace, timeline",
    "--hdr-log, histogram log",
    "--report, HTML"
  })
  void whatARunWritesIsNamed(String option, String name, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("output");
    Invocation run =
        Invocation.tricolor(
            "run",
            "--workload=binary-trees:depth=12",
            "--warmup=0s",
            "--gctrace",
            option + "=" + file);

    assertRefused(Files.readAllBytes(file), name, "not a workload");
    assertRefused(run.err(), "a gctrace log, not a workload");
    assertRefused(run.out(), "a summary");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GC log of V8      | [77:0x5c1a]       31 ms: Scavenge 4.1 (4.3) -> 3.6 (5.3) MB
          class histogram   | num     #instances         #bytes  class name
          Graphviz          | digraph G { A -> B }
          Markdown          | ```text
          above the JSON    | '# dumped today\n{"type":"ROOT"}'
          XML               | <?xml version="1.0"?>
          zip archive       | PK\3\4abc
          core dump         | \177ELF\2
          """)
  void otherProgramsFilesAreNamed(String name, String content) {
    assertRefused(content, name);
  }

  @Test
  void aDumpThatQuotesALogIsRead() {
    String dump = Samples.RUBY.replace("é", "GC(0) Pause Young 24M->3M(256M)");

    assertThat(Samples.read(dump).graph().objects()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[0.4s][info][gc      ] GC(0) Pause Young (Normal) 24M->3M(256M) 2.1ms",
        "[2026-01-02T03:04:05.678+0000][15ms] Using Serial",
        "[224ms] GC(0) Pause Young (Allocation Failure) 17M->12M(61M) 16.156ms",
        "GC(3) Concurrent Mark 1.2ms",
        "app-1 | [1.0s][info][gc,heap] Heap region size: 1M",
        "[5ms][info][safepoint] Safepoint \"G1CollectForAllocation\", Total: 12 ns",
        "0.2: [GC (Allocation Failure)  6400K->712K(23552K), 0.0012 secs]",
        "Jan 2 host java: 1.5: [GC pause (young)",
        "  [Eden: 24.0M(24.0M)->0.0B(13.0M) Survivors: 0.0B->3072.0K]",
        "7.1: [CMS-concurrent-mark-start]",
        ": 8192K->1024K(9216K), 0.01 secs]",
        "1.1: Total time for which application threads were stopped: 0.0001 seconds"
      })
  void aLogOfHotSpotIsNamedHoweverItIsDecorated(String line) {
    assertRefused(line, "log of HotSpot", "jcmd PID GC.heap_dump");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GC(1) GC(2)",
        "GC(1) -> GC(2)",
        "8K->4K",
        "gc 1",
        "graph node",
        "PK FLR",
        "<html5> <body>",
        "[GC] [root]",
        "graph -> {a}"
      })
  void namesThatOnlyLookAlikeAreRead(String edge) {
    assertThat(Samples.read(edge).graph().objects()).isEqualTo(2);
  }
}
