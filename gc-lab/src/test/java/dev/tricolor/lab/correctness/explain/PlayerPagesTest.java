package dev.tricolor.lab.correctness.explain;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.result.page.BrowserTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class PlayerPagesTest extends BrowserTest {
  @TempDir Path folder;

  @Test
  void stepsByButtonAndByKeyAndPlays() {
    openReportOf("explain");
    assertThat(find("#counter").getText()).startsWith("Step 0 of");

    find("#forward").click();
    assertThat(find("#sentence").getText()).startsWith("The marker takes globals");
    assertThat(find(".box.black .state").getText()).isEqualTo("black");

    find("body").sendKeys(Keys.END);
    assertThat(count(".box.freed")).isEqualTo(2);

    find("body").sendKeys(Keys.ARROW_LEFT);
    assertThat(count(".box.freed")).isZero();

    find("#play").click();
    assertThat(find("#forward:disabled + #play").getText()).isEqualTo("Play");

    press("No barrier");
    find("body").sendKeys(Keys.END);
    assertThat(find(".box.lost .name").getText()).isEqualTo("C");
  }

  @Test
  void aWatchedObjectMovesInMemoryAndLeavesAStaleReference() {
    openReportOf("explain", "--collector=semispace");
    String before = find("#memory .place:not(.empty) .faint").getText();
    assertThat(count(".place.left, .edge.stale")).isZero();

    goTo("B[0] is left with the old address of C");

    assertThat(find("#status").getText()).contains("the world is stopped");
    assertThat(find(".place.left").getText()).startsWith(before).contains("A → 0x");
    assertThat(count(".place.left")).isEqualTo(3);
    assertThat(count(".box.moved")).isEqualTo(2);
    assertThat(find(".edge.stale .remark").getText()).isEqualTo("stale");

    goTo("D and E are freed");

    assertThat(count(".box.freed")).isEqualTo(2);
    assertThat(count(".place.left, .edge.stale")).isZero();
  }

  @Test
  void aWatchedCountIsDrawnInItsObject() {
    openReportOf("explain", "--collector=refcount");

    goTo("count of F falls from 1 to 0");

    assertThat(find(".box.changed").getText()).contains("F", "count 0");
    assertThat(find("#memory").isDisplayed()).isFalse();
  }

  @Test
  void aVerdictOpensItsCounterexample() {
    openReportOf("check", "--all", "--barrier=yuasa", "--memory=sc", "--mutators=1");
    assertThat(count(".verdict.safe")).isEqualTo(1);

    find(".verdict.safe").click();
    assertThat(find("#conclusion").getText()).contains("snapshot loses nothing");
    assertThat(find(".player").isDisplayed()).isFalse();

    find("td:last-child .verdict.loses").click();
    find("body").sendKeys(Keys.END);
    assertThat(find("#sentence").getText()).endsWith("is lost.");
  }

  @Test
  void namesInAGraphAndOfItsFileStayText() throws IOException {
    Path file = Files.writeString(folder.resolve("<b>x.txt"), "\"</script><b>x\" -> \"=1+1\"");

    openReportOf("explain", file.toString());

    assertThat(find(".box.object .name").getText()).isEqualTo("</script><b>x");
    assertThat(find("#introduction").getText()).contains("<b>x.txt");
    assertThat(find("#command").getText()).contains("explain '" + file + "'");
    assertThat(count("b")).isZero();
  }

  private void openReportOf(String... command) {
    Path report = folder.resolve("report.html");
    String[] arguments =
        Stream.concat(Stream.of(command), Stream.of("--report=" + report)).toArray(String[]::new);
    assertThat(tricolor(arguments).exit()).isZero();
    open(report);
  }

  private static void goTo(String words) {
    browser.executeScript(
        "arguments[0].click()",
        browser.findElement(By.xpath("//li[contains(., '" + words + "')]")));
  }

  private static void press(String label) {
    browser.findElement(By.xpath("//button[.='" + label + "']")).click();
  }
}
