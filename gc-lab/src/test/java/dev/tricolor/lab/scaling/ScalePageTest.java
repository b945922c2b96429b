package dev.tricolor.lab.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.result.page.BrowserTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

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
  void doubtIsDrawn(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("scale.html");
    // One repeat is always doubtful.
    ScaleTest.scale(
        "--graph list:1k --markers 1,128 --repeat 1 " + ScaleTest.COSTS, "--report=" + page);

    open(page);

    assertThat(count("#curve .point.doubtful")).isEqualTo(1);
    assertThat(find("#curve .point.doubtful").getCssValue("fill")).isEqualTo("rgb(255, 255, 255)");
    assertThat(find("#curve .doubt").getText()).isEqualTo("?");
    assertThat(find(".legend").getText()).contains("doubtful");
    find("option:first-child").click();
    assertThat(find("#lost-time").getText()).contains("This point is doubtful");
  }

  @Test
  void starvingBehindAChainIsNotDrawnAsTermination(@TempDir Path folder) throws IOException {
    var edges = new StringBuilder("root c0\n");
    for (int i = 0; i < 5_000; i++) {
      edges.append("c" + i + " c" + (i + 1) + "\n" + (i < 2_000 ? "root leaf" + i + "\n" : ""));
    }
    Path graph = Files.writeString(folder.resolve("chain.txt"), edges);
    Path page = folder.resolve("scale.html");
    ScaleTest.scale(
        "--mode modelled --markers 1,4,8 --scan-ns 100 --pop-ns 1 --steal-ns 50 --wake-ns 1000",
        "--graph=" + graph,
        "--report=" + page);

    open(page);

    assertThat(find("#lost-time").getText())
        .contains("starved behind a chain", "the graph's depth");
    assertThat(heightOf(".termination")).isLessThan(heightOf(".idle") / 100);
    assertThat(find("#plateau").getText()).startsWith("levels off at 1.");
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

  private static double heightOf(String layer) {
    return browser.findElements(By.cssSelector("#times " + layer + " rect")).stream()
        .mapToDouble(bar -> Double.parseDouble(bar.getDomAttribute("height")))
        .sum();
  }
}
