package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.lab.correctness.stress.swarm.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The moves of one mutator in one phase of a cycle: a few kinds, and only so many. A sound barrier
 * on one kind of move would soon shade what a broken one has hidden, and a busy mutator would drop
 * it.
 */
final class Spell {
  private static final List<MoveKind> KINDS = List.of(MoveKind.values());

  /** Those that hide an object each time, if their one store goes unseen. */
  private static final List<MoveKind> HIDING =
      List.of(
          MoveKind.TAKE,
          MoveKind.TAKE_AND_REFILL,
          MoveKind.PUT,
          MoveKind.TRADE,
          MoveKind.SWAP,
          MoveKind.COMPARE_AND_SET,
          MoveKind.RESHELVE,
          MoveKind.TAKE_BY_CLEARING,
          MoveKind.TAKE_BY_COPYING,
          MoveKind.HOARD);

  /** Those that overwrite what they have not loaded. */
  private static final List<MoveKind> BLIND =
      List.of(MoveKind.DROP, MoveKind.DROP, MoveKind.PUT, MoveKind.MOVE_RANGE);

  /** Those that read a place for the sake of another, or only to look. */
  private static final List<MoveKind> READING =
      List.of(
          MoveKind.ALIAS,
          MoveKind.COPY_RANGE,
          MoveKind.COPY_RANGE,
          MoveKind.MOVE_RANGE,
          MoveKind.SCRIBBLE);

  private static final int ROUNDS_PER_CONTENDED_ONE = 3;
  private static final int ROUNDS_PER_PAIRED_ONE = 6;
  private static final int MOST_KINDS = 3;
  private static final int MOVES_AFTER_READY = 2;

  private final ProgramShape shape;
  private final SplittableRandom random;
  private final List<MoveKind> kinds = new ArrayList<>();
  private final int length;
  private final int firstPlace;

  /** The one place that all mutators use in this round, or -1. */
  private final int contended;

  private final boolean followsScannedMutator;
  private int made;

  /** How far a cycle has come, as one mutator sees it. */
  enum Phase {
    NOT_TRACING,
    STACK_UNSCANNED,
    STACK_SCANNED
  }

  /**
   * @param round the same for a marking and for the gap before it, which stocks the same places
   * @param shared seeded alike for all mutators, so that they tend to do the same
   * @param favoursContention for a collector whose races are all between mutators
   */
  Spell(
      ProgramShape shape,
      Phase phase,
      SplittableRandom round,
      SplittableRandom shared,
      SplittableRandom own,
      boolean favoursContention) {
    this.shape = shape;
    this.random = own;
    int spare = shape.places() - Math.min(shape.places(), shape.burst());
    this.firstPlace = round.nextBoolean() ? spare : round.nextInt(spare + 1);
    // A barrier may fail for one field or address in thousands, so all of a wide burst must count.
    boolean isThorough =
        shape.places() >= shape.burst() && round.nextBoolean() && !favoursContention;
    // Some losses take two: a scanned stack loads an object, and then an unscanned one overwrites
    // it.
    boolean isPaired = round.nextInt(ROUNDS_PER_PAIRED_ONE) == 0;
    boolean isContended =
        !isPaired
            && !isThorough
            && (round.nextInt(ROUNDS_PER_CONTENDED_ONE) == 0) != favoursContention;
    this.contended = isContended ? round.nextInt(shape.places()) : -1;
    this.followsScannedMutator = isPaired && phase == Phase.STACK_UNSCANNED;
    Phase quiet =
        isPaired
            ? null
            : round.nextBoolean()
                ? Phase.STACK_UNSCANNED
                : round.nextBoolean() ? Phase.STACK_SCANNED : null;
    SplittableRandom source = shared.nextInt(3) == 0 ? own : shared;
    if (isPaired) {
      kinds.add(
          switch (phase) {
            case NOT_TRACING -> MoveKind.STOCK;
            case STACK_SCANNED -> MoveKind.SHARE;
            case STACK_UNSCANNED -> Draws.oneOf(BLIND, source);
          });
    } else if (isContended) {
      kinds.add(Draws.oneOf(own.nextBoolean() ? READING : HIDING, own));
    } else if (isThorough) {
      kinds.add(phase == Phase.NOT_TRACING ? MoveKind.STOCK : Draws.oneOf(HIDING, source));
    } else {
      drawKinds(phase, source);
    }
    if (shape.cycles() == 0) {
      kinds.add(MoveKind.LITTER);
    }
    int moves = isThorough || own.nextInt(8) == 0 ? shape.burst() : Draws.upTo(shape.burst(), own);
    this.length =
        phase == Phase.NOT_TRACING
            ? moves + MOVES_AFTER_READY
            : phase == quiet && shape.holdsStill() && own.nextInt(4) != 0 ? 0 : moves;
  }

  /** Whether it should wait until a mutator whose stack is scanned has made its moves. */
  boolean followsScannedMutator() {
    return followsScannedMutator;
  }

  void skip() {
    made = length;
  }

  /** Late in a marking, a weak read is all that can still bring a sound barrier new work. */
  void startLate() {
    if (random.nextBoolean()) {
      kinds.clear();
      kinds.add(MoveKind.REVIVE);
    }
  }

  boolean isOver() {
    return made >= length;
  }

  /** Not quite over, so that a cycle can start in the middle of a move. */
  boolean isNearlyOver() {
    return made >= length - MOVES_AFTER_READY;
  }

  void makeMove(ReferenceMoves moves) {
    MoveKind kind = Draws.oneOf(kinds, random);
    if (contended >= 0) {
      moves.make(kind, contended, random.nextInt(shape.hand()));
    } else if (shape.isOrderly()) {
      moves.make(kind, (firstPlace + made) % shape.places(), made % shape.hand());
    } else {
      int place = firstPlace + random.nextInt(Math.min(shape.places(), shape.burst()));
      moves.make(
          kind,
          shape.burst() == 1 ? random.nextInt(shape.places()) : place,
          random.nextInt(shape.hand()));
    }
    made++;
  }

  private void drawKinds(Phase phase, SplittableRandom source) {
    boolean stocks = phase == Phase.NOT_TRACING && source.nextBoolean();
    for (int left = stocks ? source.nextInt(2) : Draws.upTo(MOST_KINDS, source); left > 0; left--) {
      kinds.add(Draws.oneOf(source.nextInt(3) == 0 ? HIDING : KINDS, source));
    }
    if (stocks) {
      kinds.add(MoveKind.STOCK);
    }
  }
}
