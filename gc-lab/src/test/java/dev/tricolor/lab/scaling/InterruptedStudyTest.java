package dev.tricolor.lab.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Stealing;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;

class InterruptedStudyTest {
  @Test
  void anInterruptedStudyGivesThePointsThatItHasAndSaysSo() {
    var config =
        new ScaleConfig(
            "tree:1k",
            List.of(),
            Collector.STW,
            List.of(1, 512, 1024),
            ScaleConfig.Mode.AUTO,
            Stealing.DEFAULT,
            1024,
            null,
            10_000,
            1,
            1.0,
            1.0,
            50.0,
            1000.0);

    ScaleResult result = Study.run(config, new PrintWriter(Writer.nullWriter()), () -> true);

    assertThat(result.interrupted()).isTrue();
    assertThat(result.points()).extracting(Point::markers).containsExactly(1);
    assertThat(result.points().getFirst().minMs()).isEqualTo(result.points().getFirst().maxMs());
    assertThat(new ScaleViews(result).text()).contains("Interrupted: these are the points so far");
  }
}
