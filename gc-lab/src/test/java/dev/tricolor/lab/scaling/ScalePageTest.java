package dev.tricolor.lab.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.result.page.BrowserTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScalePageTest extends BrowserTest {
  @Test
  void copyingHasItsWarningsAndNothingOfTheModel(@TempDir Path folder) throws IOException {
    Path graph = Files.writeString(folder.resolve("titled.txt"), "My graph\nA -> B -> C");
    Path page = folder.resolve("scale.html");
    ScaleTest.scale("--collector semispace --markers 1,2", "--graph=" + graph, "--report=" + page);

    open(page);

    assertThat(find("h1").getText()).startsWith("Copying");
    assertThat(find("p.bad").getText()).contains("skipped as a title");
    assertThat(count("#curve .point.measured")).isEqualTo(2);
    assertThat(count(".modelled, .bound")).isZero();
  }

  @Test
  void drawsBothKindsOfPointAndEachMarkersTime(@TempDir Path folder) throws IOException {
    Path graph = Files.writeString(folder.resolve("<b>x.txt"), "A -> B -> C");
    Path page = folder.resolve("scale.html");
    ScaleTest.scale(
        "--markers 1,128,256 " + ScaleTest.COSTS, "--graph=" + graph, "--report=" + page);

    open(page);

    assertThat(find("h1").getText()).endsWith("<b>x.txt");
    assertThat(find("#answer").getText()).contains("depth");
    assertThat(count("#curve .point.measured")).isEqualTo(1);
    assertThat(count("#curve .point.modelled")).isEqualTo(2);
    assertThat(count("#times .idle rect")).isEqualTo(128);
    find("option:last-child").click();
    assertThat(count("#times .idle rect")).isEqualTo(256);
    assertThat(count("#levels rect")).isEqualTo(3);
  }
}
