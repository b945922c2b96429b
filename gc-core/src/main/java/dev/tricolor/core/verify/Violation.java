package dev.tricolor.core.verify;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.text.Label;
import org.jspecify.annotations.Nullable;

/**
 * What the verifier found wrong when tracing ended: the first bad reference, and the damage in all.
 *
 * @param holder the object or root that holds the bad reference, in words; for a lost write or a
 *     leak, all that is known
 * @param field the field or slot that holds it
 * @param object the reference itself, as a barrier would see it
 * @param lostObjects the unmarked objects that a root or a marked object leads to
 * @param detail what is known of how it came about
 */
public record Violation(
    long cycle,
    Rule rule,
    String holder,
    Color holderColor,
    int field,
    long object,
    Color objectColor,
    long lostObjects,
    @Nullable String detail) {

  /** A violation with no more to say. */
  public Violation(
      long cycle,
      Rule rule,
      String holder,
      Color holderColor,
      int field,
      long object,
      Color objectColor,
      long lostObjects) {
    this(cycle, rule, holder, holderColor, field, object, objectColor, lostObjects, null);
  }

  /** The rule that was broken. */
  public enum Rule {
    BLACK_TO_WHITE("a black-to-white edge survived marking"),
    UNMARKED_ROOT("a root leads to a white object"),
    DANGLING("a reference leads to freed memory"),
    STALE("a reference still leads to where its object was before it moved"),
    TARGET_CHANGED("a move changed which object a reference leads to, or made two of one"),
    CONTENTS_CHANGED("a move changed an object's header or payload"),
    LEFT_BEHIND("a live object was left behind when the others moved"),
    LOST_WRITE("something other than what was last written has been read"),
    LEAK("garbage outlived the sweep that should have freed it"),
    INVARIANT("one of the collector's own rules is broken"),
    WRONG_COUNT("an object's count is not the number of references to it"),
    DOUBLE_FREE("an object was released after it had been freed");

    private final String meaning;

    Rule(String meaning) {
      this.meaning = meaning;
    }

    @Override
    public String toString() {
      return Label.of(this);
    }
  }

  /** For a rule that is about no one reference. */
  public static Violation inWords(long cycle, Rule rule, String what) {
    return new Violation(cycle, rule, what, Color.BLACK, 0, 0, Color.WHITE, 0);
  }

  /** For a rule that is about an object, whatever leads to it. */
  public static Violation about(long cycle, Rule rule, long object, @Nullable String detail) {
    return new Violation(cycle, rule, name(object), Color.WHITE, 0, object, Color.WHITE, 0, detail);
  }

  /** The same, with another name for the holder. */
  public Violation heldBy(String name) {
    return new Violation(
        cycle, rule, name, holderColor, field, object, objectColor, lostObjects, detail);
  }

  /** An object's name in reports. */
  public static String name(long object) {
    return "object 0x" + Long.toHexString(object);
  }

  /** The violation in one sentence. */
  public String describe() {
    String place =
        (holder.startsWith("the stack")
                    || holder.startsWith("the mailbox")
                    || rule == Rule.UNMARKED_ROOT
                ? "slot "
                : "field ")
            + field
            + " of "
            + holder;
    String what =
        switch (rule) {
          case BLACK_TO_WHITE, UNMARKED_ROOT, DANGLING ->
              object == 0 || (rule == Rule.DANGLING && holder.equals(name(object)))
                  ? holder
                  : place
                      + " ("
                      + Label.of(holderColor)
                      + ") holds "
                      + name(object)
                      + " ("
                      + Label.of(objectColor)
                      + ")";
          case STALE, TARGET_CHANGED, LEFT_BEHIND -> place + " holds " + name(object);
          case CONTENTS_CHANGED, LEAK, LOST_WRITE, WRONG_COUNT, DOUBLE_FREE ->
              object == 0 ? holder : name(object);
          case INVARIANT ->
              object == 0 || holder.equals(name(object))
                  ? holder
                  : place + " holds " + name(object);
        };
    return "cycle "
        + cycle
        + ": "
        + rule.meaning
        + ": "
        + what
        + (detail == null ? "" : ": " + detail);
  }

  /** The same, with this detail. */
  public Violation because(@Nullable String reason) {
    return new Violation(
        cycle, rule, holder, holderColor, field, object, objectColor, lostObjects, reason);
  }
}
