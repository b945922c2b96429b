package dev.tricolor.lab.workload.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.workload.graph.Profile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
