package dev.tricolor.benchmarks.namesakes;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A program that is written once for each runtime, in the resources' folder {@code namesakes}.
 *
 * <p>A real runtime's version takes {@link #arguments}, and prints lines of a name and a value:
 * {@code checksum}; {@code all} its collections and, if it has kinds and tells them apart, the
 * {@code major} ones; {@code peakBytes} above what the runtime held before; and the {@code
 * objectBytes} of one object and the {@code slotBytes} of one place in a table.
 *
 * @param size the depth of a tree, or the length of the table
 * @param objects how many a program with a table makes
 * @param fields the references in an object
 * @param mostLive the most objects that are reachable at once, without the table
 */
record CommonProgram(String name, int size, int objects, int fields, long mostLive, int slots) {
  /**
   * Each of the {@code doublings} doubles the live set and the work. Lua rounds a table up to a
   * power of two, so each is one.
   */
  static List<CommonProgram> all(int doublings) {
    return List.of(
        trees(15 + doublings),
        ring(doubled(16_384, doublings), doubled(400_000, doublings)),
        survivors(doubled(131_072, doublings), doubled(4_000_000, doublings)));
  }

  /** Only Go has a version of {@code keeps}. Each of these ends with 512 MiB live. */
  static Map<String, CommonProgram> keepingAll() {
    return new TreeMap<>(
        Map.of(
            "a list", keeps(0, 1 << 24),
            "a list of trees", keeps(10, 1 << 13),
            "a table of messages", ring(1 << 19, 1 << 19)));
  }

  /** A list whose every node holds a tree of this depth, or none. */
  private static CommonProgram keeps(int depth, int nodes) {
    return new CommonProgram(
        "keeps", depth, nodes, 2, depth == 0 ? nodes : (2L << depth) * nodes, 0);
  }

  static int doubled(int number, int times) {
    return (int) Math.scalb((double) number, times);
  }

  /** The Benchmarks Game's binary-trees. */
  private static CommonProgram trees(int depth) {
    return new CommonProgram("trees", depth, 0, 2, (4L << depth) - 1, 0);
  }

  /** Each message of 1 KiB replaces the oldest in a table, so all die in middle age. */
  private static CommonProgram ring(int slots, int messages) {
    return new CommonProgram("ring", slots, messages, 0, slots, slots);
  }

  /**
   * Each node refers to itself. Nine in ten die at once, and the tenth replaces the oldest in a
   * table.
   */
  private static CommonProgram survivors(int slots, int nodes) {
    return new CommonProgram("survivors", slots, nodes, 2, slots, slots);
  }

  List<Object> arguments() {
    return List.of(name, size, objects);
  }
}
