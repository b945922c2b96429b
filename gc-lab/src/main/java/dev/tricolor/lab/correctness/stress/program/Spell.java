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
  private static final int MOST_KINDS = 3;

  private final ProgramShape shape;
  private final SplittableRandom random;
  private final List<MoveKind> kinds = new ArrayList<>();
  private final int length;
  private final int firstPlace;
  private int made;

  /**
   * @param round the same for a marking and for the gap before it, which stocks the same places
   * @param shared seeded alike for all mutators, so that they tend to do the same
   */
  Spell(
      ProgramShape shape,
      boolean isTracing,
      SplittableRandom round,
      SplittableRandom shared,
      SplittableRandom own) {
    this.shape = shape;
    this.random = own;
    int spare = shape.places() - Math.min(shape.places(), shape.burst());
    this.firstPlace = round.nextBoolean() ? spare : round.nextInt(spare + 1);
    SplittableRandom source = shared.nextInt(3) == 0 ? own : shared;
    boolean stocks = !isTracing && source.nextBoolean();
    for (int left = stocks ? source.nextInt(2) : Draws.upTo(MOST_KINDS, source); left > 0; left--) {
      kinds.add(Draws.oneOf(KINDS, source));
    }
    if (stocks) {
      kinds.add(MoveKind.STOCK);
    }
    if (shape.cycles() == 0) {
      kinds.add(MoveKind.LITTER);
    }
    boolean isWhole = shape.burst() > shape.places() ? own.nextInt(8) == 0 : own.nextBoolean();
    int moves = isWhole ? shape.burst() : Draws.upTo(shape.burst(), own);
    this.length = isTracing ? (own.nextInt(4) == 0 ? 0 : moves) : moves + 2;
  }

  boolean isOver() {
    return made >= length;
  }

  /** Not quite over, so that a cycle can start in the middle of a move. */
  boolean isNearlyOver() {
    return made >= length - 2;
  }

  void makeMove(ReferenceMoves moves) {
    MoveKind kind = Draws.oneOf(kinds, random);
    if (shape.isOrderly()) {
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
}
