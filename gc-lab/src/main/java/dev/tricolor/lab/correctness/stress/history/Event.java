package dev.tricolor.lab.correctness.stress.history;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a mutator did to a reference.
 *
 * @param cycle the last one that had started
 * @param scanned whether the mutator's stack had been scanned in that cycle
 * @param holder the object or globals whose field it used, if any
 */
public record Event(
    long cycle,
    boolean marking,
    int mutator,
    boolean scanned,
    Action action,
    @Nullable Holder holder) {

  /** What was done, as a sentence about the object. */
  public enum Action {
    ALLOCATE("allocates it"),
    LOAD("loads it from %s"),
    STORE("stores it into %s"),
    OVERWRITE("overwrites it in %s"),
    RANGE_STORE("copies it, in a range, into %s"),
    RANGE_OVERWRITE("overwrites it, in a range, in %s"),
    SWAP_IN("atomically stores it into %s"),
    SWAP_OUT("atomically takes it out of %s"),
    SEND("sends it"),
    RECEIVE("receives it"),
    SPAWN("gives it to a new mutator"),
    READ_WEAKLY("reads it through a weak reference");

    private final String words;

    Action(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  /**
   * A field.
   *
   * @param color its object's, just after the event: {@code marked} if gray and black look alike
   */
  public record Holder(String name, int field, String color) {
    public static final String GLOBALS = "the globals";
  }

  @JsonProperty
  public String text() {
    String place =
        holder == null
            ? ""
            : "field " + holder.field + " of " + holder.name + ifMarking(holder.color);
    return Quantities.format(
        "%s cycle %d: mutator %d%s %s",
        marking ? "in" : "before",
        marking ? cycle : cycle + 1,
        mutator,
        ifMarking(scanned ? "stack scanned" : "stack not yet scanned"),
        action.words.replace("%s", place));
  }

  private String ifMarking(String remark) {
    return marking ? " (" + remark + ")" : "";
  }
}
