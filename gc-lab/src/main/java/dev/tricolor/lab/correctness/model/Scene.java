package dev.tricolor.lab.correctness.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A state as people see it, with names for references. The globals are the first object.
 *
 * @param observed null unless the state is that of a real heap
 */
public record Scene(
    List<Node> objects, List<Stack> stacks, List<Deque> deques, @Nullable Observed observed) {
  public Scene(List<Node> objects, List<Stack> stacks, List<Deque> deques) {
    this(objects, stacks, deques, null);
  }

  /**
   * An object.
   *
   * @param color {@code white}, {@code gray} or {@code black}; {@code marked} where a real
   *     collector has one mark for both
   * @param note {@code scanning} while marking goes on; {@code lost}, {@code freed} or {@code
   *     floating} once it has ended; {@code moved} just after a move
   * @param remark what a real collector knows of it beyond its colour
   * @param fieldRemarks likewise, one for each field
   * @param numbers those of the fields, if only some are given
   */
  public record Node(
      String name,
      String color,
      List<@Nullable String> fields,
      @Nullable String note,
      @Nullable String remark,
      @Nullable List<String> fieldRemarks,
      @Nullable List<Integer> numbers) {
    public Node(String name, String color, List<@Nullable String> fields, @Nullable String note) {
      this(name, color, fields, note, null, null, null);
    }
  }

  /**
   * A mutator.
   *
   * @param buffered its stores that others cannot see yet
   * @param doing the operation that it is in the middle of
   * @param numbers those of the slots, if only some are given
   */
  public record Stack(
      String owner,
      boolean scanned,
      List<@Nullable String> slots,
      List<String> buffered,
      @Nullable String doing,
      @Nullable List<Integer> numbers) {
    public Stack(
        String owner,
        boolean scanned,
        List<@Nullable String> slots,
        List<String> buffered,
        @Nullable String doing) {
      this(owner, scanned, slots, buffered, doing, null);
    }
  }

  /** The gray objects that wait for one marker, oldest first. */
  public record Deque(String owner, List<String> objects) {}

  /**
   * What only a real heap has.
   *
   * @param status how far the collector has come, in a few phrases
   * @param barrierIsOn whether it matters which stacks are scanned
   * @param memory in the order of addresses; empty if nothing moves in the whole story
   */
  public record Observed(List<String> status, boolean barrierIsOn, List<Cell> memory) {}

  /**
   * Where an object lies, or what it has left behind.
   *
   * @param movedTo its new address, for as long as anything leads from here to there
   */
  public record Cell(int span, String address, String name, @Nullable String movedTo) {}
}
