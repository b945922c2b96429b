package dev.tricolor.lab.correctness.model;

import dev.tricolor.lab.result.Quantities;
import java.util.List;

/** Steps to be shown in order, from the first pause on. */
public record Story(String title, String introduction, List<Step> steps) {
  private static final String INDENT = "       ";

  /**
   * For a terminal: each step, and the lines of its picture that have changed. A model's colours
   * are given at every step.
   */
  public String text() {
    var text = new StringBuilder(title + "\n" + introduction + "\n\n");
    List<String> shown = List.of();
    for (int i = 0; i < steps.size(); i++) {
      Scene scene = steps.get(i).scene();
      text.append(Quantities.format("%3d. %s\n", i, steps.get(i).text()));
      List<String> lines = SceneLines.of(scene);
      for (String line : lines) {
        if (!shown.contains(line) || (scene.observed() == null && line.equals(lines.getLast()))) {
          text.append(INDENT).append(line).append('\n');
        }
      }
      shown = lines;
    }
    // A name from a file must not steer the terminal.
    return text.toString().replaceAll("[\\p{Cc}&&[^\n]]", "?");
  }
}
