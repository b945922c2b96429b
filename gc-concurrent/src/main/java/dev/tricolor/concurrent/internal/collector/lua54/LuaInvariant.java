package dev.tricolor.concurrent.internal.collector.lua54;

import dev.tricolor.concurrent.internal.collector.lua54.LuaAges.Age;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.text.Label;
import dev.tricolor.core.internal.verify.Invariant;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What must hold of Lua's ages between two collections. */
final class LuaInvariant implements Invariant {
  private final LuaAges ages;
  private final Marks marks;
  private final Set<Integer> listed = new HashSet<>();

  LuaInvariant(LuaAges ages, Marks marks) {
    this.ages = ages;
    this.marks = marks;
  }

  @Override
  public void begin() {
    listed.clear();
    ages.touched().forEach(listed::add);
  }

  @Override
  public @Nullable String brokenBy(int object) {
    Age age = ages.of(object);
    Color wanted =
        switch (age) {
          case NEW, SURVIVAL -> Color.WHITE;
          case OLD0, TOUCHED1 -> Color.GRAY;
          case OLD1, OLD, TOUCHED2 -> Color.BLACK;
        };
    if (marks.color(object) != wanted) {
      return "it is "
          + Label.of(age)
          + " and "
          + Label.of(marks.color(object))
          + ", not "
          + Label.of(wanted);
    }
    boolean isTouched = age == Age.TOUCHED1 || age == Age.TOUCHED2;
    return isTouched == listed.contains(object)
        ? null
        : "it is " + Label.of(age) + (isTouched ? " and not listed" : " and listed");
  }

  @Override
  public @Nullable String brokenBy(int holder, int field, int target) {
    boolean isTooYoung =
        switch (ages.of(holder)) {
          case OLD -> ages.isYoung(target);
          case OLD1, TOUCHED2 -> ages.of(target) == Age.NEW;
          default -> false;
        };
    return isTooYoung
        ? "the holder is "
            + Label.of(ages.of(holder))
            + ", and its target only "
            + Label.of(ages.of(target))
        : null;
  }
}
