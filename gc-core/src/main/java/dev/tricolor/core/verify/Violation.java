package dev.tricolor.core.verify;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.text.Label;
import java.util.Locale;

/**
 * What the verifier found wrong when marking ended: the first bad reference, and the damage in all.
 *
 * @param holder the object or root that holds the bad reference, in words
 * @param field the field or slot that holds it
 * @param object the reference itself, as a barrier would see it
 * @param lostObjects the unmarked objects that a root or a marked object leads to
 */
public record Violation(
    long cycle,
    Rule rule,
    String holder,
    Color holderColor,
    int field,
    long object,
    Color objectColor,
    long lostObjects) {

  /** The rule that was broken. */
  public enum Rule {
    BLACK_TO_WHITE("a black-to-white edge survived marking"),
    UNMARKED_ROOT("a root leads to a white object"),
    DANGLING("a reference leads to freed memory");

    private final String meaning;

    Rule(String meaning) {
      this.meaning = meaning;
    }

    @Override
    public String toString() {
      return Label.of(this);
    }
  }

  /** An object's name in reports. */
  public static String name(long object) {
    return "object 0x" + Long.toHexString(object);
  }

  /** The violation in one sentence. */
  public String describe() {
    return String.format(
        Locale.ROOT,
        "cycle %d: %s: %s %d of %s (%s) holds %s (%s)",
        cycle,
        rule.meaning,
        rule == Rule.UNMARKED_ROOT ? "slot" : "field",
        field,
        holder,
        Label.of(holderColor),
        name(object),
        Label.of(objectColor));
  }
}
