package dev.tricolor.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Region;
import dev.tricolor.core.internal.space.SlotAllocator;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.core.verify.Violation.Rule;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Moves a small graph by hand, rightly and wrongly, and sees what the verifier says. */
class MoveVerifierTest implements Placement {
  private final Space space = new Space(4 * Span.BYTES, true, Span.BYTES, Span.BYTES);
  private final ObjectSpace objects = space.objects();
  private final int globals = new SlotAllocator(space).tryAllocate(1);
  private Region inUse = space.region(0);
  private final MoveVerifier verifier = new MoveVerifier(space, this);
  private int oldChild;
  private int parent;
  private int child;
  private int weak;
  private int pinned;

  /** The globals hold a parent, whose two fields hold one child. A stack holds that weakly. */
  @BeforeEach
  void recordAndMove() {
    objects.initialize(globals, Kind.ORDINARY, 1, 0);
    build();
    assertThat(verify()).isNull();
    oldChild = child;
    inUse = space.region(1);

    build();
  }

  @AfterEach
  void free() {
    space.free();
  }

  @Test
  void acceptsAFaithfulMoveAndPoisonsWhatItLeft() {
    assertThat(verify()).isNull();
    assertThat(ObjectHeader.isObject(objects.header(oldChild))).isFalse();
  }

  @Test
  void findsAReferenceThatWasNotUpdatedAndFreesNothing() {
    objects.writeRelease(parent, 0, oldChild);
    objects.writeRelease(parent, 1, oldChild);

    Violation violation = verify();

    assertThat(violation.describe())
        .contains("left behind when the others moved: field 0 of " + Violation.name(parent));
    assertThat(violation.lostObjects()).isEqualTo(1);
    assertThat(ObjectHeader.isObject(objects.header(oldChild))).isTrue();
  }

  @Test
  void findsAnObjectThatWasCopiedTwice() {
    objects.writeRelease(parent, 1, leaf());
    assertThat(verify().rule()).isEqualTo(Rule.TARGET_CHANGED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8, 12})
  void findsAChangeToAnyPartOfAPayload(int offset) {
    objects.writePayload(child, offset, objects.readPayload(child, offset) ^ Long.MIN_VALUE ^ 1);
    assertThat(verify().rule()).isEqualTo(Rule.CONTENTS_CHANGED);
  }

  @Test
  void findsAWeakReferenceThatWasNotUpdated() {
    objects.setWeakTargetRelease(weak, oldChild);
    assertThat(verify().rule()).isEqualTo(Rule.STALE);
  }

  @Test
  void findsAWeakReferenceThatWasClearedTooSoon() {
    objects.setWeakTargetRelease(weak, Layout.NULL);
    assertThat(verify().rule()).isEqualTo(Rule.TARGET_CHANGED);
  }

  @Test
  void findsAForwardingWordInACopy() {
    objects.setHeader(child, Forwarding.movedTo(oldChild));
    assertThat(verify().rule()).isEqualTo(Rule.DANGLING);
  }

  @Test
  void tellsAStaleReferenceFromALostObject() {
    objects.setHeader(oldChild, Forwarding.movedTo(child));
    objects.writeRelease(parent, 0, oldChild);
    assertThat(verify())
        .extracting(Violation::rule, Violation::lostObjects)
        .containsExactly(Rule.STALE, 0L);
  }

  @Test
  void findsAPinnedObjectThatHasMoved() {
    assertThat(verify()).isNull();
    pinned = child;
    assertThat(verify()).isNull();

    build();

    assertThat(verify().describe()).contains(Violation.name(pinned) + " is pinned, and has moved");
  }

  @Override
  public boolean isPinned(int object) {
    return object == pinned;
  }

  @Override
  public boolean holds(int reference, boolean afterMove) {
    return inUse.holdsObject(reference) || reference == globals;
  }

  @Override
  public boolean wasLeft(int reference) {
    return space.region(0).holds(reference);
  }

  @Override
  public void poisonWhatWasLeft() {
    space.region(0).poison();
  }

  private void build() {
    parent = inUse.take(1);
    objects.initialize(parent, Kind.ORDINARY, 2, 0);
    child = leaf();
    weak = inUse.take(1);
    objects.initialize(weak, Kind.WEAK, 0, Layout.WEAK_PAYLOAD_BYTES);
    objects.setWeakTargetRelease(weak, child);
    objects.writeRelease(globals, 0, parent);
    objects.writeRelease(parent, 0, child);
    objects.writeRelease(parent, 1, child);
  }

  private int leaf() {
    int leaf = inUse.take(2);
    objects.initialize(leaf, Kind.ORDINARY, 0, 20);
    objects.writePayload(leaf, 0, 42);
    return leaf;
  }

  private Violation verify() {
    verifier.begin(1, globals);
    verifier.traceRoot("the stack of mutator 0", 0, weak);
    return verifier.finish();
  }
}
