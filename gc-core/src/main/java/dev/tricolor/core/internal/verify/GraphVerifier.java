package dev.tricolor.core.internal.verify;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The walk over what is reachable in the spans. It finds references that lead to no object, and a
 * subclass holds the others to its rules. The first rule to be broken is the one that is reported.
 */
public abstract class GraphVerifier implements Verifier {
  protected final Space space;
  protected final ObjectSpace objects;
  private long[] visited = new long[0];
  private int[] pending = new int[64];
  private int pendingCount;
  private int globals;
  private long cycle;
  private long lostObjects;
  private long floatingObjects;
  private long floatingBytes;
  private @Nullable Violation first;
  // The reference that is being looked at: a field of the holder, or with no holder a root.
  private String owner = "";
  private int holder;
  private int field;

  protected GraphVerifier(Space space) {
    this.space = space;
    this.objects = space.objects();
  }

  @Override
  public void begin(long cycleNumber, int globalsHolder) {
    int words = space.pool().limit() * (Span.GRANULES / Long.SIZE);
    if (visited.length < words) {
      visited = new long[words + words / 2];
    }
    Arrays.fill(visited, 0, words, 0);
    cycle = cycleNumber;
    globals = globalsHolder;
    lostObjects = 0;
    floatingObjects = 0;
    floatingBytes = 0;
    first = null;
    traceRoot("the collector's own roots", 0, globals);
  }

  @Override
  public final void traceRoot(String rootOwner, int slot, int object) {
    owner = rootOwner;
    holder = Layout.NULL;
    field = slot;
    follow(object);
    scanPending();
  }

  @Override
  public final @Nullable Violation finish() {
    afterRoots();
    return first == null
        ? null
        : new Violation(
            cycle,
            first.rule(),
            first.holder(),
            first.holderColor(),
            first.field(),
            first.object(),
            first.objectColor(),
            lostObjects,
            first.detail());
  }

  @Override
  public final long floatingObjects() {
    return floatingObjects;
  }

  @Override
  public final long floatingBytes() {
    return floatingBytes;
  }

  /** Shown each reference that leads to an object. The holder of a root is null. */
  protected abstract void checkReference(int from, int target);

  /** Shown each object once. */
  protected void reached(int object) {}

  /** All that the roots lead to has been reached. */
  protected abstract void afterRoots();

  /** Where a field's bits lead. They are not null. */
  protected int target(int stored) {
    return stored;
  }

  /** The target may be about to be cleared. But an earlier cycle must not have left it behind. */
  protected void checkWeakTarget(int weak) {
    requireObject(objects.weakTargetAcquire(weak));
  }

  protected Color colorOf(int object) {
    return Color.BLACK;
  }

  /** Goes on from an object that no root may lead to. */
  protected final void trace(int object) {
    visit(object);
    scanPending();
  }

  protected final boolean isReached(int object) {
    return (visited[object >>> 6] & (1L << object)) != 0;
  }

  protected final boolean isSound() {
    return first == null;
  }

  protected final void countLost() {
    lostObjects++;
  }

  protected final void countFloating(int object) {
    floatingObjects++;
    floatingBytes += space.slotBytes(object);
  }

  protected final boolean requireObject(int target) {
    if (!space.isObject(target)) {
      noteReference(Rule.DANGLING, target, null);
      return false;
    }
    return true;
  }

  /** The reference that is being looked at breaks a rule. */
  protected final void noteReference(Rule rule, int target, @Nullable String detail) {
    if (first == null) {
      String name =
          holder == Layout.NULL ? owner : holder == globals ? "the globals" : name(holder);
      Color color = holder == Layout.NULL ? Color.BLACK : colorOf(holder);
      first =
          new Violation(
              cycle,
              rule,
              name,
              color,
              field,
              Integer.toUnsignedLong(target),
              Color.WHITE,
              0,
              detail);
    }
  }

  /** An object breaks a rule, whatever leads to it. */
  protected final void noteObject(Rule rule, int object, @Nullable String detail) {
    if (first == null) {
      first = Violation.about(cycle, rule, Integer.toUnsignedLong(object), detail);
      first = rule == Rule.LEAK ? first.heldBy("nothing") : first;
    }
  }

  protected static String name(int object) {
    return Violation.name(Integer.toUnsignedLong(object));
  }

  private void scanPending() {
    while (pendingCount > 0) {
      holder = pending[--pendingCount];
      field = 0;
      if (objects.kind(holder) == Kind.WEAK && objects.weakTargetAcquire(holder) != Layout.NULL) {
        checkWeakTarget(holder);
      }
      for (int fields = objects.fields(holder); field < fields; field++) {
        int stored = objects.readAcquire(holder, field);
        follow(stored == Layout.NULL ? stored : target(stored));
      }
    }
  }

  private void follow(int target) {
    if (target != Layout.NULL && requireObject(target)) {
      checkReference(holder, target);
      visit(target);
    }
  }

  private void visit(int object) {
    if (!isReached(object)) {
      visited[object >>> 6] |= 1L << object;
      if (pendingCount == pending.length) {
        pending = Arrays.copyOf(pending, 2 * pendingCount);
      }
      pending[pendingCount++] = object;
      reached(object);
    }
  }
}
