package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.workload.graph.Profile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealHeapsTest {
  @ParameterizedTest
  @CsvSource({
    "chrome.heapsnapshot.gz, V8, 14113, 14112",
    "jvm-32.hprof.gz, HPROF, 2926, 2628",
    "jvm-64.hprof.gz, HPROF, 8262, 4695",
    "ruby.json.gz, RUBY, 14401, 14393"
  })
  void givesTheCountsOfAnotherReader(String name, Format format, int objects, int reachable) {
    var file = (GraphFile) Samples.read(Samples.realHeap(name));

    assertThat(file.format()).isEqualTo(format);
    assertThat(file.graph().objects()).isEqualTo(objects);
    assertThat(Profile.of(file.graph()).reachable()).isEqualTo(reachable);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v8", "zgc", "refcount", "ruby3 --compact"})
  void aCollectorThatCompactsOrCountsKeepsWhatADumpReaches(String collector) {
    String command =
        "run --verify --warmup=0s --duration=200ms --mutators=2 --json=- --collector "
            + collector
            + " --workload="
            + Samples.realHeap("ruby.json.gz");
    Invocation run = tricolor(command.split(" "));

    assertThat(run.json().has("error")).as(run.err()).isFalse();
    assertThat(run.json().at("/graph/reachable").asInt()).isEqualTo(14_393);
  }
}
