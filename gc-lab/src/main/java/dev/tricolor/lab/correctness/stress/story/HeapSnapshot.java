package dev.tricolor.lab.correctness.stress.story;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tiny heap at one moment. An object is known by its id, wherever it moves.
 *
 * @param started the number of the latest cycle
 * @param isMarking whether the marking barrier is on
 * @param objects by id, with the globals at 0, and without those that have been freed
 */
public record HeapSnapshot(
    long started,
    boolean isTracing,
    boolean isMarking,
    boolean isStopped,
    SortedMap<Integer, Seen> objects,
    List<Stack> stacks) {
  public static final int GLOBALS = 0;

  /** What a collector with one mark for gray and black has instead of both. */
  static final String MARKED = "marked";

  static final String WHITE = "white";
  static final String GRAY = "gray";
  static final String BLACK = "black";

  static final HeapSnapshot EMPTY =
      new HeapSnapshot(0, false, false, false, new TreeMap<>(), List.of());

  /**
   * An object.
   *
   * @param left where it was before it last moved, or 0
   * @param isForwarded whether the header that it left there holds its new address
   * @param remark the collector's, in parts that commas separate
   * @param fields those that are not null
   */
  public record Seen(
      int id,
      int address,
      int left,
      boolean isForwarded,
      String color,
      String remark,
      int width,
      SortedMap<Integer, Link> fields) {
    boolean isWhite() {
      return color.equals(WHITE);
    }

    boolean isGray() {
      return color.equals(GRAY);
    }
  }

  /**
   * What a field or a slot holds.
   *
   * @param isBehind whether its target has moved since these bits were written
   * @param isLookedUp whether they are behind, and the collector's own tables lead to the new place
   */
  public record Link(int target, int bits, boolean isBehind, boolean isLookedUp, String remark) {}

  /** {@code slots} are those that are not null. */
  public record Stack(String owner, boolean isScanned, SortedMap<Integer, Link> slots) {}

  /** Null if it has been freed. */
  public @Nullable Seen get(int id) {
    return objects.get(id);
  }

  /** 0 if it has been freed. */
  public int addressOf(int id) {
    Seen object = get(id);
    return object == null ? 0 : object.address;
  }

  public boolean hasMovedSince(HeapSnapshot earlier) {
    return objects.values().stream()
        .anyMatch(
            object ->
                earlier.get(object.id) != null && earlier.addressOf(object.id) != object.address);
  }

  public String remarkOn(int id) {
    Seen object = get(id);
    return object == null ? "" : object.remark;
  }

  /** Whether it is there, and not white. */
  public boolean isReached(int id) {
    Seen object = get(id);
    return object != null && !object.isWhite();
  }

  /** Whether marking has reached it and all that it holds, and it is not gray. */
  public boolean looksScanned(int id) {
    Seen object = get(id);
    return object != null
        && !object.isWhite()
        && !object.isGray()
        && object.fields.values().stream().allMatch(link -> isReached(link.target));
  }

  public HeapSnapshot withoutStacks() {
    return new HeapSnapshot(started, isTracing, isMarking, isStopped, objects, List.of());
  }

  /** What neither the roots nor the objects that are {@code heldElsewhere} lead to. */
  public List<Integer> garbage(Set<Integer> heldElsewhere) {
    Set<Integer> reached = new HashSet<>();
    Deque<Integer> due = new ArrayDeque<>(heldElsewhere);
    due.add(GLOBALS);
    stacks.forEach(stack -> stack.slots.values().forEach(link -> due.add(link.target)));
    while (!due.isEmpty()) {
      Seen object = get(due.pop());
      if (object != null && reached.add(object.id)) {
        object.fields.values().forEach(link -> due.add(link.target));
      }
    }
    return objects.keySet().stream().filter(id -> !reached.contains(id)).toList();
  }

  /** Those of a mutator that has no stack here are empty. */
  Stack stackOf(String owner) {
    return stacks.stream()
        .filter(stack -> stack.owner.equals(owner))
        .findFirst()
        .orElse(new Stack(owner, false, new TreeMap<>()));
  }

  /** Every field and slot that is not null. */
  Stream<Link> links() {
    return Stream.concat(
        objects.values().stream().flatMap(object -> object.fields.values().stream()),
        stacks.stream().flatMap(stack -> stack.slots.values().stream()));
  }

  static String address(int reference) {
    return "0x" + Integer.toHexString(reference);
  }
}
