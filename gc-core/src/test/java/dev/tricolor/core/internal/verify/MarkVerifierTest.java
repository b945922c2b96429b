package dev.tricolor.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.SlotAllocator;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.core.verify.Violation.Rule;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Marks heaps by hand, rightly and wrongly, and sees what the verifier says. */
class MarkVerifierTest {
  private final Space space = new Space(4 * Span.BYTES, false);
  private final SlotAllocator allocator = new SlotAllocator(space);
  private final MarkVerifier verifier = new MarkVerifier(space);
  private final int globals = node(true);

  @AfterEach
  void free() {
    space.free();
  }

  @Test
  void acceptsACorrectMarkingAndCountsFloatingGarbage() {
    int shared = node(true);
    link(globals, 0, shared);
    link(shared, 0, shared);
    link(node(true), 0, node(true));
    link(node(false), 0, shared);
    assertThat(verify(shared)).isNull();
    assertThat(verifier.floatingObjects()).isEqualTo(2);
    assertThat(verifier.floatingBytes()).isEqualTo(32);
  }

  @Test
  void namesABlackToWhiteEdgeAndCountsAllThatItHides() {
    int holder = node(true);
    int lost = node(false);
    link(globals, 0, holder);
    link(holder, 1, lost);
    link(lost, 0, node(false));
    assertThat(verify(Layout.NULL))
        .isEqualTo(
            new Violation(
                7,
                Rule.BLACK_TO_WHITE,
                Violation.name(holder),
                Color.BLACK,
                1,
                lost,
                Color.WHITE,
                2));
  }

  @Test
  void findsABlackToWhiteEdgeThatNoRootReaches() {
    link(node(true), 0, node(false));
    assertThat(verify(Layout.NULL).rule()).isEqualTo(Rule.BLACK_TO_WHITE);
  }

  @Test
  void findsAWhiteStackSlot() {
    assertThat(verify(node(false)).describe())
        .contains("a root leads to a white object: slot 3 of a stack");
  }

  @Test
  void findsAWhiteGlobal() {
    link(globals, 1, node(false));
    assertThat(verify(Layout.NULL).describe()).contains("field 1 of the globals (black)");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, Span.GRANULES + 100, 3 * Span.GRANULES, -1})
  void findsAReferenceToNoObject(int reference) {
    link(globals, 0, reference);
    assertThat(verify(Layout.NULL).rule()).isEqualTo(Rule.DANGLING);
  }

  @Test
  void findsAWeakReferenceThatWasNotCleared() {
    int weak = node(true);
    space.objects().initialize(weak, Kind.WEAK, 0, Layout.WEAK_PAYLOAD_BYTES);
    space.objects().setWeakTargetRelease(weak, node(false));
    assertThat(verify(weak)).isNull();
    space.objects().setWeakTargetRelease(weak, Span.GRANULES + 100);
    assertThat(verify(weak).rule()).isEqualTo(Rule.DANGLING);
  }

  private Violation verify(int stackSlot) {
    verifier.begin(7, globals);
    verifier.traceRoot("a stack", 3, stackSlot);
    return verifier.finish();
  }

  private int node(boolean marked) {
    int object = allocator.tryAllocate(1);

    space.objects().initialize(object, Kind.ORDINARY, 2, 0);
    if (marked) {
      space.marks().blacken(object);
    }
    return object;
  }

  private void link(int holder, int field, int target) {
    space.objects().writeRelease(holder, field, target);
  }
}
