package dev.tricolor.lab.result.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest extends BrowserTest {
  private static final String HOSTILE = "</script></title><b>x <!-- &amp; %s é";

  @TempDir Path folder;

  @Test
  void textStaysTextWhereverItGoes() throws IOException {
    show(new Page(HOSTILE, HOSTILE, Map.of("name", HOSTILE)));
    browser.executeScript("section(data.name, table([data.name], [[data.name]]))");

    for (String place : new String[] {"h1", "#answer", "#command", "h2", "tbody th"}) {
      assertThat(find(place).getText()).as(place).isEqualTo(HOSTILE);
    }
    assertThat(count("b")).isZero();
  }

  @Test
  void anErrorInTheConsoleFailsATest() throws IOException {
    show(new Page("title", "answer", Map.of()));
    browser.executeScript("console.error('broken on purpose')");

    assertThatThrownBy(this::thePageKeptToItself).hasMessageContaining("broken on purpose");
  }

  private void show(Page page) throws IOException {
    open(Files.writeString(folder.resolve("page.html"), page.html(HOSTILE)));
  }
}
