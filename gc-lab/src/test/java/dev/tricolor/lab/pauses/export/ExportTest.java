package dev.tricolor.lab.pauses.export;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.event.HeapMeters;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Percentiles;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** One run under a German locale, written in every format. Each must agree with the JSON. */
class ExportTest {
  private static final Pattern GO_LINE =
      Pattern.compile(
          "gc (\\d+) @\\d+\\.\\d{3}s \\d+%: T\\+T\\+T ms clock, T\\+T/T/T\\+T ms cpu, \\d+->\\d+->\\d+ MB, \\d+ MB goal, \\d+ MB stacks, \\d+ MB globals, \\d+ P( \\(forced\\))?"
              .replace("T", "\\d+(?:\\.\\d+)?"));

  @TempDir static Path folder;
  private static Invocation run;
  private static JsonNode json;

  @BeforeAll
  static void runInGerman() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      run =
          tricolor(
              "run",
              "--workload=ring:window=2000,messages=40000",
              "--mutators=2",
              "--markers=2",
              "--warmup=30ms",
              "--latency",
              "--gctrace",
              "--csv=-",
              "--trace=" + folder.resolve("trace.json"),
              "--hdr-log=" + folder.resolve("run.hlog"),
              "--json=" + folder.resolve("run.json"));
    } finally {
      Locale.setDefault(before);
    }
    assertThat(run.exit()).as(run.err()).isZero();
    json = Json.MAPPER.readTree(folder.resolve("run.json"));
  }

  @Test
  void theSummaryIsTheSameInGerman() {
    assertThat(run.err()).contains("80,000 operations").doesNotContainPattern("\\d,\\d{1,2} ");
  }

  @Test
  void gctraceHasGosLineForEachMeasuredCycle() {
    List<String> lines = run.err().lines().filter(line -> line.startsWith("gc ")).toList();

    assertThat(lines).hasSize(json.path("cycles").asInt()).allMatch(GO_LINE.asMatchPredicate());
    assertThat(lines.getFirst()).startsWith("gc 1 @");
  }

  @ParameterizedTest
  @CsvSource({
    "999, 0",
    "7000, 0.007",
    "63900, 0.063",
    "219000, 0.21",
    "1000000, 1.0",
    "4890000, 4.8",
    "17900000, 17",
    "1234000000, 1234"
  })
  void gctraceWritesTimesAsGoDoes(long nanos, String text) {
    assertThat(GcTrace.millis(nanos)).isEqualTo(text);
  }

  @Test
  void theTraceHasEveryPauseOnNamedTracksWhoseSlicesNest() {
    List<JsonNode> events =
        Json.MAPPER
            .readTree(folder.resolve("trace.json"))
            .path("traceEvents")
            .valueStream()
            .toList();
    Map<String, List<JsonNode>> tracks = new HashMap<>();
    for (JsonNode name : where(events, "name", "thread_name")) {
      tracks.put(
          name.at("/args/name").asString(),
          where(where(events, "ph", "X"), "tid", name.path("tid").asString()));
    }

    assertThat(tracks).containsKeys("pauses", "mutator 0", "marker 0");
    assertThat(tracks.values().stream().mapToInt(List::size).sum())
        .isEqualTo(where(events, "ph", "X").size());
    assertThat(where(tracks.get("pauses"), "name", "mark-end"))
        .hasSize(json.at("/pausesByKind/mark-end/count").asInt());
    tracks.values().forEach(ExportTest::assertNested);
  }

  @Test
  void hdrHistogramReadsTheLogBack() throws IOException {
    Map<String, Histogram> byTag = new HashMap<>();
    try (var log = new HistogramLogReader(folder.resolve("run.hlog").toFile())) {
      while (log.hasNext()) {
        var interval = (Histogram) log.nextIntervalHistogram();
        byTag.computeIfAbsent(interval.getTag(), tag -> Percentiles.newHistogram()).add(interval);
      }
    }

    assertThat(Percentiles.of(byTag.get(null))).isEqualTo(percentilesAt("/pauses"));
    assertThat(Percentiles.of(byTag.get("latency"))).isEqualTo(percentilesAt("/latency"));
    assertThat(Percentiles.of(byTag.get("delay-pause"))).isEqualTo(percentilesAt("/delays/pause"));
  }

  @Test
  void theCsvIsOneRowOfTheJsonsKeys() throws IOException {
    List<CSVRecord> rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(run.out()))
            .getRecords();

    assertThat(rows).hasSize(1);
    assertThat(rows.getFirst().get("config.workload")).isEqualTo("ring:window=2000,messages=40000");
    assertThat(Double.parseDouble(rows.getFirst().get("pauses.maxUs")))
        .isEqualTo(json.at("/pauses/maxUs").asDouble());
  }

  @Test
  void prometheusCanScrapeTheMetricsOnLoopback() throws IOException {
    try (var server = new MetricsServer(0)) {
      server.onPause(PauseKind.MARK_END, 0, 20_000, 5_000, 0);
      URI url = URI.create(server.url());
      try (var body = url.toURL().openStream()) {
        assertThat(InetAddress.getByName(url.getHost()).isLoopbackAddress()).isTrue();
        assertThat(new String(body.readAllBytes(), StandardCharsets.UTF_8).lines())
            .contains(
                "# TYPE tricolor_pause_seconds histogram",
                "tricolor_pause_seconds_bucket{kind=\"mark-end\",le=\"1.0E-5\"} 0",
                "tricolor_pause_seconds_bucket{kind=\"mark-end\",le=\"3.0E-5\"} 1");
      }
    }
  }

  @Test
  void prometheusKeepsTwoHeapsApart() {
    var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new HeapMeters(registry).onPause(PauseKind.FULL, 0, 1, 0, 0);
    new HeapMeters(registry);
    assertThat(registry.scrape().lines())
        .contains(
            "tricolor_safepoint_seconds_count 1", "tricolor_safepoint_seconds_count{heap=\"2\"} 0");
  }

  @Test
  void aPortInUseIsBadInput() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Invocation refused = tricolor("run", "--metrics-port=" + taken.getLocalPort());

      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).contains("--metrics-port " + taken.getLocalPort());
    }
  }

  private static Percentiles percentilesAt(String pointer) {
    return Json.MAPPER.treeToValue(json.at(pointer), Percentiles.class);
  }

  private static List<JsonNode> where(List<JsonNode> events, String key, String value) {
    return events.stream().filter(event -> event.path(key).asString().equals(value)).toList();
  }

  /** Perfetto's rule for the slices of one thread. */
  private static void assertNested(List<JsonNode> slices) {
    var open = new ArrayDeque<Long>();
    for (JsonNode slice :
        slices.stream().sorted(Comparator.comparingLong(slice -> nanos(slice, "ts"))).toList()) {
      open.removeIf(end -> end <= nanos(slice, "ts"));
      long end = nanos(slice, "ts") + nanos(slice, "dur");
      assertThat(open).allMatch(outer -> outer >= end);
      open.push(end);
    }
  }

  private static long nanos(JsonNode slice, String key) {
    return Math.round(slice.path(key).asDouble() * 1000);
  }
}
