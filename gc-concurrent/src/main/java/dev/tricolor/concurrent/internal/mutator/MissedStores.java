package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.RememberedSet;
import dev.tricolor.core.internal.verify.Invariant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The rule of every remembering barrier: each reference from an old object to a young one is
 * covered. For the verifier, this also notes the stores that broke it, as they happen.
 */
public final class MissedStores implements Invariant {
  private static final int MOST_KEPT = 10_000;

  private final IntPredicate isYoung;
  private final RememberedSet remembered;
  private final Map<Long, String> stores = new ConcurrentHashMap<>();

  public MissedStores(IntPredicate isYoung, RememberedSet remembered) {
    this.isYoung = isYoung;
    this.remembered = remembered;
  }

  /**
   * After a store and its barrier. A later store may yet cover the field, so nothing is wrong yet.
   */
  void check(int mutator, String operation, int holder, int field, int value) {
    if (value != Layout.NULL && isUncovered(holder, field, value) && stores.size() < MOST_KEPT) {
      stores.put(
          Layout.fieldOffset(holder, field),
          "a " + operation + " by mutator " + mutator + caller());
    }
  }

  /** A collection has passed. */
  public void forget() {
    stores.clear();
  }

  @Override
  public @Nullable String brokenBy(int holder, int field, int target) {
    if (!isUncovered(holder, field, target)) {
      return null;
    }
    String store = stores.get(Layout.fieldOffset(holder, field));
    return "the holder is old and its target young, and the field was not remembered"
        + (store == null ? "" : ". The barrier missed " + store);
  }

  private boolean isUncovered(int holder, int field, int target) {
    return !isYoung.test(holder) && isYoung.test(target) && !remembered.covers(holder, field);
  }

  /** The program's own line: the first below the mutator's operation. */
  private static String caller() {
    String mutator = MissedStores.class.getPackageName().replace(".mutator", ".heap.");
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .dropWhile(frame -> !frame.getClassName().startsWith(mutator))
                    .dropWhile(frame -> frame.getClassName().startsWith(mutator))
                    .findFirst())
        .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("");
  }
}
