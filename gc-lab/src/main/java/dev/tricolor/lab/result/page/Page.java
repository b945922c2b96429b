package dev.tricolor.lab.result.page;

import dev.tricolor.lab.result.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.SerializationFeature;

/**
 * One HTML file that needs nothing else. It leads with its answer and ends with its command.
 *
 * <p>Java supplies data and never markup. The page's scripts find it in the constant {@code data}
 * and build {@code <main>} with the functions of {@code page.js}, which keep text as text.
 */
public final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

  private final String title;
  private final String answer;
  private final Object data;
  private final List<String> styles = new ArrayList<>();
  private final List<String> scripts = new ArrayList<>();

  /** {@code data} is anything that {@link Json#MAPPER} can write. */
  public Page(String title, String answer, Object data) {
    this.title = title;
    this.answer = answer;
    this.data = data;
    with(Page.class, "page.css", "page.js");
  }

  /**
   * Inlines style sheets and scripts, in order.
   *
   * @param resources beside {@code owner}, or absolute, as in {@code /META-INF/resources/webjars/…}
   */
  public Page with(Class<?> owner, String... resources) {
    for (String name : resources) {
      (name.endsWith(".css") ? styles : scripts).add(read(owner, name));
    }
    return this;
  }

  /** Adds d3 and the functions of {@code chart.js}. */
  public Page withCharts() {
    return with(Page.class, D3, "chart.css", "chart.js");
  }

  /** Adds the {@code Player} of {@code player.js}, which shows a story's steps. */
  public Page withPlayer() {
    return with(Page.class, "player.css", "drawing.js", "player.js");
  }

  public String html(String command) {
    String json =
        Json.MAPPER.writer().without(SerializationFeature.INDENT_OUTPUT).writeValueAsString(data);
    return read(Page.class, "page.html")
        .formatted(
            escape(title),
            escape(answer),
            String.join("\n", styles),
            escape(command),
            // In a script element only "<" can begin markup, and in JSON it can only be in a
            // string.
            json.replace("<", "\\u003c"),
            String.join("</script>\n<script>", scripts));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  private static String read(Class<?> owner, String name) {
    try (InputStream bytes = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
