package dev.tricolor.core.internal.verify;

import org.jspecify.annotations.Nullable;

/** A rule of one collector, which holds between its collections. It answers in words, or null. */
public interface Invariant {
  /** A check begins. */
  default void begin() {}

  default @Nullable String brokenBy(int object) {
    return null;
  }

  /** The target is not null. */
  @Nullable String brokenBy(int holder, int field, int target);
}
