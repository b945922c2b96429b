package dev.tricolor.lab.correctness.model;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scene as lines of text: its references, its colours and, for a real heap, what else is known.
 */
final class SceneLines {
  private static final String GAP = "   ";
  private static final String MARKED = "marked";

  private SceneLines() {}

  static List<String> of(Scene scene) {
    Scene.Observed observed = scene.observed();
    if (observed == null) {
      return List.of(
          holders(scene.objects(), scene.stacks()),
          colors(scene.objects(), Stream.of("black", "gray", "white")));
    }
    List<Scene.Node> objects =
        scene.objects().stream().filter(node -> !"freed".equals(node.note())).toList();
    boolean isAllWhite = objects.stream().allMatch(node -> node.color().equals("white"));
    Stream<String> colors =
        Stream.of("black", MARKED, "gray", "white")
            .filter(color -> objects.stream().anyMatch(node -> node.color().equals(color)));
    return Stream.of(
            holders(objects, scene.stacks()),
            isAllWhite ? "" : colors(objects, colors),
            remarks(objects),
            memory(observed.memory()))
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private static String holders(List<Scene.Node> objects, List<Scene.Stack> stacks) {
    return Stream.concat(
            objects.stream()
                .map(
                    node ->
                        node.name()
                            + " -> "
                            + references(node.fields(), node.numbers(), node.fieldRemarks())),
            stacks.stream()
                .map(
                    stack ->
                        stack.owner().replaceFirst("(?i)(the )?mutator", "stack")
                            + " -> "
                            + references(stack.slots(), stack.numbers(), null)))
        .collect(joining(GAP));
  }

  private static List<String> references(
      List<@Nullable String> targets,
      @Nullable List<Integer> numbers,
      @Nullable List<String> remarks) {
    return IntStream.range(0, targets.size())
        .mapToObj(i -> part(numbers, i, "", ": ") + targets.get(i) + part(remarks, i, " (", ")"))
        .toList();
  }

  private static String part(@Nullable List<?> parts, int index, String before, String after) {
    String part = parts == null || index >= parts.size() ? "" : parts.get(index).toString();
    return part.isEmpty() ? "" : before + part + after;
  }

  private static String colors(List<Scene.Node> objects, Stream<String> colors) {
    return colors
        .map(color -> color + ": " + namesOf(objects, node -> node.color().equals(color)))
        .collect(joining(GAP));
  }

  private static String remarks(List<Scene.Node> objects) {
    return objects.stream()
        .map(Scene.Node::remark)
        .filter(Objects::nonNull)
        .distinct()
        .map(
            remark ->
                remark + ": " + namesOf(objects, node -> Objects.equals(remark, node.remark())))
        .collect(joining(GAP));
  }

  private static String namesOf(List<Scene.Node> objects, Predicate<Scene.Node> which) {
    List<String> names = objects.stream().filter(which).map(Scene.Node::name).toList();
    return names.isEmpty() ? "-" : String.join(" ", names);
  }

  private static String memory(List<Scene.Cell> cells) {
    return cells.stream()
        .map(
            cell ->
                cell.address()
                    + " "
                    + (cell.movedTo() == null
                        ? cell.name()
                        : "(" + cell.name() + " => " + cell.movedTo() + ")"))
        .collect(joining(GAP));
  }
}
