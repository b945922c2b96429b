package dev.tricolor.core.internal.verify;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks a finished marking, before anything is swept. */
public final class MarkVerifier implements Verifier {
  /** A header that no object has, and that is neither poison nor a forwarding word. */
  private static final long GARBAGE = Integer.toUnsignedLong(-3);

  private final Space space;
  private final ObjectSpace objects;
  private final Marks marks;
  private long[] visited = new long[0];
  private int[] pending = new int[64];
  private int pendingCount;
  private int globals;
  private long cycle;
  private long lostObjects;
  private long floatingObjects;
  private long floatingBytes;
  private boolean pastRoots;
  private boolean looksForLeaks;
  private @Nullable Violation first;

  public MarkVerifier(Space space) {
    this.space = space;
    this.objects = space.objects();
    this.marks = space.marks();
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
    pastRoots = false;
    first = null;
    traceRoot("the collector's own roots", 0, globals);
  }

  /** Nothing reachable is white. */
  @Override
  public void traceRoot(String owner, int slot, int object) {
    if (object == Layout.NULL) {
      return;
    }
    if (!space.isObject(object)) {
      note(Rule.DANGLING, owner, Color.BLACK, slot, object);
      return;
    }
    boolean white = !marks.isMarked(object);
    if (white) {
      note(Rule.UNMARKED_ROOT, owner, Color.BLACK, slot, object);
    }
    trace(object, white);
  }

  /** No black-to-white edge survives, even from an object that nothing reaches any more. */
  @Override
  public @Nullable Violation finish() {
    pastRoots = true;
    int limit = space.pool().limit();
    for (int index = 0; index < limit; index++) {
      Span span = space.pool().inUse(index);
      for (int slot = 0; span != null && slot < span.slots(); slot++) {
        if (marks.isMarked(span.slot(slot)) && space.isObject(span.slot(slot))) {
          trace(span.slot(slot), false);
        }
      }
    }
    if (first == null && looksForLeaks) {
      space.forEachTakenSlot(this::tagIfGarbage);
    }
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
            lostObjects);
  }

  @Override
  public long floatingObjects() {
    return floatingObjects;
  }

  @Override
  public long floatingBytes() {
    return floatingBytes;
  }

  /** From now on, garbage is tagged, and a tag that is still there in the next cycle is a leak. */
  public void lookForLeaks() {
    looksForLeaks = true;
  }

  private void tagIfGarbage(int slot) {
    if (objects.header(slot) == GARBAGE) {
      note(Rule.LEAK, "nothing", Color.WHITE, 0, slot);
    } else if (ObjectHeader.isObject(objects.header(slot)) && !marks.isMarked(slot)) {
      objects.setHeader(slot, GARBAGE);
    }
  }

  private void trace(int start, boolean white) {
    visit(start, white);
    while (pendingCount > 0) {
      int holder = pending[--pendingCount];
      checkWeakTarget(holder);
      int fields = objects.fields(holder);
      for (int field = 0; field < fields; field++) {
        follow(holder, field, objects.readAcquire(holder, field));
      }
    }
  }

  /**
   * It may be white, and about to be cleared. But an earlier cycle must not have left it behind.
   */
  private void checkWeakTarget(int holder) {
    int target =
        objects.kind(holder) == Kind.WEAK ? objects.weakTargetAcquire(holder) : Layout.NULL;
    if (target != Layout.NULL && !space.isObject(target)) {
      noteEdge(Rule.DANGLING, holder, 0, target);
    }
  }

  private void follow(int holder, int field, int target) {
    if (target == Layout.NULL) {
      return;
    }
    if (!space.isObject(target)) {
      noteEdge(Rule.DANGLING, holder, field, target);
      return;
    }
    boolean white = !marks.isMarked(target);
    if (white && marks.isMarked(holder)) {
      noteEdge(Rule.BLACK_TO_WHITE, holder, field, target);
    }
    visit(target, white);
  }

  /**
   * The colour is read once: after a premature end of marking, a marker may still be changing it.
   */
  private void visit(int object, boolean white) {
    int word = object >>> 6;
    if ((visited[word] & (1L << object)) == 0) {
      visited[word] |= 1L << object;
      if (pendingCount == pending.length) {
        pending = Arrays.copyOf(pending, 2 * pendingCount);
      }
      pending[pendingCount++] = object;
      count(object, white);
    }
  }

  private void count(int object, boolean white) {
    if (white) {
      lostObjects++;
    } else if (pastRoots) {
      floatingObjects++;
      floatingBytes += space.slotBytes(object);
    }
  }

  private void noteEdge(Rule rule, int holder, int field, int target) {
    if (first == null) {
      String name =
          holder == globals ? "the globals" : Violation.name(Integer.toUnsignedLong(holder));
      note(rule, name, marks.color(holder), field, target);
    }
  }

  private void note(Rule rule, String holder, Color holderColor, int field, int object) {
    if (first == null) {
      first =
          new Violation(
              cycle,
              rule,
              holder,
              holderColor,
              field,
              Integer.toUnsignedLong(object),
              Color.WHITE,
              0);
    }
  }
}
