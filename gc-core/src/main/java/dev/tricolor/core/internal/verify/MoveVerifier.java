package dev.tricolor.core.internal.verify;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a move changed nothing but addresses. It runs twice. Before the move it numbers the
 * objects in the order in which it reaches them, and records their contents in those numbers.
 * Afterwards the same walk must give the same record, so each object is there exactly once. Then it
 * poisons what they left.
 */
public final class MoveVerifier implements Verifier {

  private final ObjectSpace objects;
  private final Placement placement;
  private final Memory numbers;

  private int[] reached = new int[64];
  private int reachedCount;
  private int[] record = new int[64];
  private int position;

  private boolean afterMove;
  private int reachedBefore;
  private long reachedBytes;
  private int globals;
  private long cycle;
  private @Nullable Violation first;

  public MoveVerifier(Space space, Placement placement) {

    this.objects = space.objects();
    this.placement = placement;
    this.numbers = space.newSideTable(Integer.BYTES);
  }

  @Override
  public void begin(long cycleNumber, int globalsHolder) {
    cycle = cycleNumber;
    globals = globalsHolder;
    position = 0;
    reachedBytes = 0;
    first = null;
    traceRoot("the collector's own roots", 0, globals);
  }

  @Override
  public void traceRoot(String owner, int slot, int object) {
    Rule broken = follow(object);
    if (broken != null && first == null) {
      first = violation(broken, owner, slot, object, 0);
    }
  }

  @Override
  public @Nullable Violation finish() {
    for (int index = 0; index < reachedCount; index++) {
      scan(reached[index]);
    }
    for (int index = 0; index < reachedCount; index++) {
      if (objects.kind(reached[index]) == Kind.WEAK) {
        checkWeak(reached[index]);
      }
    }
    if (!matches((int) placement.markedObjects()) && first == null) {
      first =
          Violation.inWords(
              cycle, Rule.INVARIANT, "the move has changed how many objects are marked");
    }
    int lost = afterMove ? Math.max(0, reachedBefore - reachedCount) : 0;
    reachedBefore = reachedCount;
    while (reachedCount > 0) {
      setNumber(reached[--reachedCount], 0);
    }
    if (first != null) {
      return violation(first.rule(), first.holder(), first.field(), (int) first.object(), lost);
    }
    if (afterMove) {
      placement.poisonWhatWasLeft();
    }
    afterMove = !afterMove;
    return null;
  }

  @Override
  public long floatingObjects() {
    return afterMove ? 0 : placement.keptObjects(reachedBefore) - reachedBefore;
  }

  @Override
  public long floatingBytes() {
    return afterMove ? 0 : placement.keptBytes(reachedBytes) - reachedBytes;
  }

  private void scan(int holder) {
    reachedBytes +=
        Layout.bytes(SizeClasses.roundUp(ObjectHeader.granules(objects.header(holder))));
    int pinnedAt = recorded(!afterMove && placement.isPinned(holder) ? holder : Layout.NULL);
    if (pinnedAt != Layout.NULL && pinnedAt != holder && first == null) {
      first =
          Violation.inWords(
              cycle,
              Rule.INVARIANT,
              Violation.name(Integer.toUnsignedLong(pinnedAt)) + " is pinned, and has moved");
    }
    long digest = digest(holder);
    boolean sameLow = matches((int) digest);
    boolean sameHigh = matches((int) (digest >>> Integer.SIZE));
    if (!sameLow || !sameHigh) {
      note(Rule.CONTENTS_CHANGED, holder, 0, holder);
    }
    for (int field = 0, fields = objects.fields(holder); field < fields; field++) {
      int target = objects.readAcquire(holder, field);
      note(follow(target), holder, field, target);
    }
  }

  /** A target that was reachable must have been followed, and any other cleared or kept whole. */
  private void checkWeak(int weak) {
    int target = objects.weakTargetAcquire(weak);
    boolean isLive = target != Layout.NULL && isObject(target) && number(target) != 0;
    if (afterMove
        && target != Layout.NULL
        && !isLive
        && (placement.findsAllGarbage() || !isObject(target))) {
      note(Rule.STALE, weak, 0, target);
    } else if (!matches(isLive ? number(target) : 0)) {
      note(Rule.TARGET_CHANGED, weak, 0, target);
    }
  }

  /** Reaches a reference's object, and returns the rule that the reference breaks, if any. */
  private @Nullable Rule follow(int target) {
    if (target != Layout.NULL && !isObject(target)) {
      matches(0);
      if (!afterMove || !placement.wasLeft(target)) {
        return Rule.DANGLING;
      }
      return ObjectHeader.isObject(objects.header(target)) ? Rule.LEFT_BEHIND : Rule.STALE;
    }
    if (target != Layout.NULL && number(target) == 0) {
      if (reachedCount == reached.length) {
        reached = Arrays.copyOf(reached, 2 * reachedCount);
      }
      reached[reachedCount++] = target;
      setNumber(target, reachedCount);
    }
    return matches(target == Layout.NULL ? 0 : number(target)) ? null : Rule.TARGET_CHANGED;
  }

  private boolean isObject(int reference) {
    return placement.holds(reference, afterMove);
  }

  /** Records a value before the move, and compares it afterwards. */
  private boolean matches(int value) {
    return recorded(value) == value;
  }

  private int recorded(int value) {
    if (position == record.length) {
      record = Arrays.copyOf(record, Math.multiplyExact(2, position));
    }
    if (!afterMove) {
      record[position] = value;
    }
    return record[position++];
  }

  /** Of the header and the payload. A change to any one word changes it. */
  private long digest(int object) {
    long digest = objects.header(object);
    if (ObjectHeader.kind(digest) != Kind.WEAK) {
      for (int offset = 0, end = ObjectHeader.payloadBytes(digest);
          offset + Long.BYTES <= end;
          offset += Long.BYTES) {
        digest = mix(digest) + objects.readPayload(object, offset);
      }
      // A mutator may write at any offset, so the last word can end where no whole one does.
      if (objects.payloadBytes(object) >= Long.BYTES) {
        digest =
            mix(digest) ^ objects.readPayload(object, objects.payloadBytes(object) - Long.BYTES);
      }
    }
    return digest;
  }

  private static long mix(long digest) {
    return Long.rotateLeft(digest * 0x9E37_79B9_7F4A_7C15L, 29);
  }

  private int number(int object) {
    return numbers.getInt(Integer.toUnsignedLong(object) * Integer.BYTES);
  }

  private void setNumber(int object, int number) {
    numbers.putInt(Integer.toUnsignedLong(object) * Integer.BYTES, number);
  }

  private void note(@Nullable Rule broken, int holder, int field, int target) {
    if (broken != null && first == null) {
      String name =
          holder == globals ? "the globals" : Violation.name(Integer.toUnsignedLong(holder));
      first = violation(broken, name, field, target, 0);
    }
  }

  private Violation violation(Rule rule, String holder, int field, int object, long lost) {
    return new Violation(
        cycle, rule, holder, Color.BLACK, field, Integer.toUnsignedLong(object), Color.WHITE, lost);
  }
}
