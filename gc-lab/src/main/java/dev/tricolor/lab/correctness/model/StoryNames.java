package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The names of everyone in a story.
 *
 * @param objects the name of the globals, and then of each object
 */
public record StoryNames(List<String> objects, int mutators, int markers) {
  /** Calls the objects A, B, C and so on. */
  public static StoryNames lettered(StateLayout layout) {
    List<String> objects =
        IntStream.range(GLOBALS, layout.references())
            .mapToObj(
                object ->
                    object == GLOBALS
                        ? "globals"
                        : Character.toString('A' + object - StateLayout.FIRST_OBJECT))
            .toList();
    return new StoryNames(objects, layout.mutators(), 1);
  }

  public String object(int reference) {
    return reference == NULL ? "null" : objects.get(reference - GLOBALS);
  }

  /** A name that no object has stands for null. */
  public int reference(String name) {
    return objects.indexOf(name) + GLOBALS;
  }

  public String field(int holder, int field) {
    return object(holder) + "[" + field + "]";
  }

  String store(FieldAccess store) {
    return object(store.value()) + " into " + field(store.holder(), store.field());
  }

  String mutator(int mutator) {
    return mutators == 1 ? "The mutator" : "Mutator " + (mutator + 1);
  }

  String marker(int marker) {
    return markers == 1 ? "The marker" : "Marker " + (marker + 1);
  }

  /** Such as "A, B and C". */
  String list(int... references) {
    List<String> names = IntStream.of(references).mapToObj(this::object).toList();
    return names.size() == 1
        ? names.getFirst()
        : String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.getLast();
  }
}
