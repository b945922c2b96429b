package dev.tricolor.core.internal.verify;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds every object in the spans, live or not, to an {@link Invariant}. What it finds before a
 * collection is the reason for whatever that collection then loses, so it is kept until then.
 */
public final class InvariantVerifier {
  private static final int MOST_KEPT = 10_000;

  private final Space space;
  private final Invariant invariant;
  private final Map<String, Violation> broken = new LinkedHashMap<>();

  public InvariantVerifier(Space space, Invariant invariant) {
    this.space = space;
    this.invariant = invariant;
  }

  public void check(long cycle, int globals) {
    invariant.begin();
    space.forEachObject(
        holder -> {
          note(cycle, globals, holder, 0, holder, invariant.brokenBy(holder));
          for (int field = 0, fields = space.objects().fields(holder); field < fields; field++) {
            int target = space.objects().readAcquire(holder, field);
            if (target != Layout.NULL) {
              note(
                  cycle, globals, holder, field, target, invariant.brokenBy(holder, field, target));
            }
          }
        });
  }

  /** The damage with its reason, or else the first broken rule, if there is either. */
  public @Nullable Violation explain(@Nullable Violation damage) {
    if (damage == null) {
      return broken.values().stream().findFirst().orElse(null);
    }
    Violation reason = broken.get(damage.holder() + " " + damage.field());
    return reason == null ? damage : damage.because(reason.detail());
  }

  private void note(
      long cycle, int globals, int holder, int field, int target, @Nullable String how) {
    if (how != null && broken.size() < MOST_KEPT) {
      String name =
          (holder == globals ? "the globals" : Violation.name(Integer.toUnsignedLong(holder)));
      broken.put(
          name + " " + field,
          new Violation(
              cycle,
              Rule.INVARIANT,
              name,
              Color.BLACK,
              field,
              Integer.toUnsignedLong(target),
              Color.WHITE,
              0,
              how));
    }
  }
}
