package dev.tricolor.lab.correctness.stress.story;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a story calls the objects: by the given names in the order of allocation, then by letters.
 */
public final class ObjectNames {
  public static final ObjectNames LETTERS = new ObjectNames(List.of());

  private static final int ALPHABET = 26;

  private final List<String> given;
  private final String globals;

  public ObjectNames(List<String> given) {
    this.given = List.copyOf(given);
    String name = "globals";
    while (given.contains(name)) {
      name += "'";
    }
    globals = name;
  }

  /** 0 stands for the globals. */
  public String of(int id) {
    if (id <= 0) {
      return id == HeapSnapshot.GLOBALS ? globals : "?";
    }
    return id <= given.size()
        ? given.get(id - 1)
        : IntStream.iterate(0, i -> i + 1)
            .mapToObj(ObjectNames::letter)
            .filter(letter -> !given.contains(letter))
            .skip(id - 1L - given.size())
            .findFirst()
            .orElseThrow();
  }

  /** As the subject of a sentence: "A is", "A and B are". */
  String with(Collection<Integer> ids, String singular, String plural) {
    boolean isOne = ids.size() == 1 && !ids.contains(HeapSnapshot.GLOBALS);
    return all(ids) + " " + (isOne ? singular : plural);
  }

  String all(Collection<Integer> ids) {
    return listed(
        ids.stream().map(id -> id == HeapSnapshot.GLOBALS ? "the globals" : of(id)).toList());
  }

  static String listed(List<String> things) {
    return things.size() == 1
        ? things.getFirst()
        : String.join(", ", things.subList(0, things.size() - 1)) + " and " + things.getLast();
  }

  private static String letter(int index) {
    return (char) ('A' + index % ALPHABET)
        + (index < ALPHABET ? "" : String.valueOf(index / ALPHABET));
  }
}
