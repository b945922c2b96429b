package dev.tricolor.lab.pauses.compare;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.run.RunConfig;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.result.Names;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Every figure that a run can have. They are read off the records of its result, so a new one needs
 * no entry here, and a misspelt one is refused before anything runs.
 */
public final class RunFigures {
  private static final String UTILISATION = "utilisation.";

  private static final Set<Type> NUMBERS =
      Set.of(int.class, long.class, double.class, Integer.class, Long.class, Double.class);

  private static final List<Figure> ALL =
      Stream.of(
              Figure.named().stream(),
              pathsIn(RunResult.class, "").sorted().map(Figure::of),
              DelayFigures.Window.lengthsUs().mapToObj(length -> Figure.of(UTILISATION + length)))
          .flatMap(figures -> figures)
          .distinct()
          .toList();

  private static final Map<Figure, Integer> PLACES =
      IntStream.range(0, ALL.size()).boxed().collect(Collectors.toMap(ALL::get, place -> place));

  private RunFigures() {}

  /** The figure with this name or path, or all that lie under it, as under {@code pauses}. */
  public static List<Figure> choose(String name) {
    List<Figure> found = ALL.stream().filter(figure -> isCalled(figure, name)).toList();
    if (!found.isEmpty()) {
      return found;
    }
    // All the paths would fill a screen, so the mistake is set against its neighbours alone.
    String group = name.substring(0, name.lastIndexOf('.') + 1);
    String prefix = ALL.stream().anyMatch(figure -> figure.path().startsWith(group)) ? group : "";
    List<String> neighbours =
        ALL.stream()
            .flatMap(figure -> Stream.of(figure.key(), figure.path()))
            .filter(key -> key.startsWith(prefix))
            .map(key -> prefix + key.substring(prefix.length()).split("\\.", 2)[0])
            .distinct()
            .toList();
    return choose(Names.choose("figure", name, neighbours));
  }

  static Map<Figure, Double> in(JsonNode run) {
    Map<Figure, Double> values = new LinkedHashMap<>();
    ALL.forEach(figure -> valueOf(figure, run).ifPresent(value -> values.put(figure, value)));
    return values;
  }

  /** The named ones come first, and any that this release does not know come last. */
  static Comparator<Figure> order() {
    return Comparator.comparingInt(figure -> PLACES.getOrDefault(figure, ALL.size()));
  }

  private static boolean isCalled(Figure figure, String name) {
    return figure.key().equalsIgnoreCase(name)
        || (figure.path() + ".").regionMatches(true, 0, name + ".", 0, name.length() + 1);
  }

  private static OptionalDouble valueOf(Figure figure, JsonNode run) {
    if (figure.path().startsWith(UTILISATION)) {
      return run.path("utilisation")
          .valueStream()
          .filter(window -> figure.path().equals(UTILISATION + window.path("windowUs")))
          .mapToDouble(window -> window.path("minimum").doubleValue())
          .findFirst();
    }
    OptionalDouble value = figure.in(run);
    return value.isEmpty() && neverHappened(figure.path(), run) ? OptionalDouble.of(0) : value;
  }

  /** A run leaves out such tallies, and a mean over the other runs alone would be too high. */
  private static boolean neverHappened(String path, JsonNode run) {
    return path.matches("(delays|pausesByKind)\\..*\\.(count|totalMs)")
        ? run.has("delays")
        : path.matches("abortedSpans|inPlaceSpans|stalls") && run.has("workload");
  }

  /** {@code prefix} is empty or ends in a dot. */
  private static Stream<String> pathsIn(Type type, String prefix) {
    if (NUMBERS.contains(type)) {
      return Stream.of(prefix.substring(0, prefix.length() - 1));
    }
    if (type instanceof ParameterizedType map
        && map.getRawType() == Map.class
        && map.getActualTypeArguments()[0] instanceof Class<?> keys
        && keys.isEnum()) {
      return Stream.of(keys.getEnumConstants())
          .flatMap(key -> pathsIn(map.getActualTypeArguments()[1], prefix + key + "."));
    }
    if (type instanceof Class<?> record && record.isRecord() && record != RunConfig.class) {
      return Stream.concat(
              Stream.of(record.getRecordComponents()).map(RecordComponent::getAccessor),
              Stream.of(record.getDeclaredMethods())
                  .filter(method -> method.isAnnotationPresent(JsonProperty.class)))
          .flatMap(getter -> pathsOf(getter, prefix));
    }
    return Stream.empty();
  }

  private static Stream<String> pathsOf(Method getter, String prefix) {
    if (getter.isAnnotationPresent(JsonIgnore.class)) {
      return Stream.empty();
    }
    if (getter.isAnnotationPresent(JsonAnyGetter.class)) {
      return Stream.of(Count.values()).map(count -> prefix + Labels.camelCase(count.toString()));
    }
    JsonProperty property = getter.getAnnotation(JsonProperty.class);
    String key =
        property == null || property.value().isEmpty() ? getter.getName() : property.value();
    return pathsIn(
        getter.getGenericReturnType(),
        getter.isAnnotationPresent(JsonUnwrapped.class) ? prefix : prefix + key + ".");
  }
}
