package dev.tricolor.lab.correctness.model;

import static java.util.stream.Collectors.joining;

import dev.tricolor.lab.result.Quantities;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Steps to be shown in order, from the first pause on. */
public record Story(String title, String introduction, List<Step> steps) {
  private static final String INDENT = "       ";

  /** For a terminal: each step, the colours after it, and the references whenever they change. */
  public String text() {
    var text = new StringBuilder(title + "\n" + introduction + "\n\n");
    String shown = "";
    for (int i = 0; i < steps.size(); i++) {
      Scene scene = steps.get(i).scene();
      text.append(Quantities.format("%3d. %s\n", i, steps.get(i).text()));
      if (!references(scene).equals(shown)) {
        shown = references(scene);
        text.append(INDENT).append(shown).append('\n');
      }
      text.append(INDENT).append(colors(scene)).append('\n');
    }
    // A name from a file must not steer the terminal.
    return text.toString().replaceAll("[\\p{Cc}&&[^\n]]", "?");
  }

  private static String colors(Scene scene) {
    return Stream.of("black", "gray", "white")
        .map(color -> color + ": " + namesOf(color, scene))
        .collect(joining("   "));
  }

  private static String namesOf(String color, Scene scene) {
    List<String> names =
        scene.objects().stream()
            .filter(node -> node.color().equals(color))
            .map(Scene.Node::name)
            .toList();
    return names.isEmpty() ? "-" : String.join(" ", names);
  }

  private static String references(Scene scene) {
    Stream<String> objects = scene.objects().stream().map(o -> holding(o.name(), o.fields()));
    Stream<String> stacks =
        scene.stacks().stream()
            .map(
                stack ->
                    holding(
                        stack.owner().replaceFirst("(?i)(the )?mutator", "stack"), stack.slots()));
    return Stream.concat(objects, stacks).collect(joining("   "));
  }

  private static String holding(String holder, List<@Nullable String> references) {
    return holder + " -> " + references;
  }
}
