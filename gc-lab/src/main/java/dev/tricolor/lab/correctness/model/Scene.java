package dev.tricolor.lab.correctness.model;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state as people see it, with names for references. The globals are the first object. */
public record Scene(List<Node> objects, List<Stack> stacks, List<Deque> deques) {
  /**
   * An object.
   *
   * @param color {@code white}, {@code gray} or {@code black}
   * @param note {@code scanning} while marking goes on; {@code lost}, {@code freed} or {@code
   *     floating} once it has ended
   */
  public record Node(
      String name,
      String color,
      @JsonSetter(contentNulls = Nulls.SET) List<@Nullable String> fields,
      @JsonSetter(nulls = Nulls.SET) @Nullable String note) {}

  /**
   * A mutator.
   *
   * @param buffered its stores that others cannot see yet
   * @param doing the operation that it is in the middle of
   */
  public record Stack(
      String owner,
      boolean scanned,
      @JsonSetter(contentNulls = Nulls.SET) List<@Nullable String> slots,
      List<String> buffered,
      @JsonSetter(nulls = Nulls.SET) @Nullable String doing) {}

  /** The gray objects that wait for one marker, oldest first. */
  public record Deque(String owner, List<String> objects) {}
}
