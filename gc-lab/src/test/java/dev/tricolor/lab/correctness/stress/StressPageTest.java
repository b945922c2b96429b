package dev.tricolor.lab.correctness.stress;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.result.page.BrowserTest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class StressPageTest extends BrowserTest {
  @Test
  void playsEachSeedsLoss(@TempDir Path directory) {
    Path page = directory.resolve("stress.html");
    tricolor(
        "stress",
        "--barrier=none",
        "--schedule=seeded",
        "--duration=5m",
        "--seeds=2",
        "--report=" + page);
    open(page);
    assertThat(find("#answer").getText()).endsWith("2 of 2 seeds lost an object.");
    assertThat(count(".verdict.loses")).isEqualTo(2);

    find("body").sendKeys(Keys.END);
    assertThat(find("svg").getText())
        .as("even a lone stack says whose it is")
        .containsPattern("stack \\d");
    assertThat(count(".box.lost")).isEqualTo(1);
    assertThat(count(".edge.hiding")).isPositive();
  }
}
