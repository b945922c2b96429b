package dev.tricolor.concurrent.internal.work;

import dev.tricolor.concurrent.Stealing;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** One marker's stealing decisions. */
public final class Thief {
  private final Stealing policy;
  private final int self;
  private final int victims;
  private final SplittableRandom random;
  private int turn;

  /** A {@code self} that is not below {@code markers} is an outsider, who may rob them all. */
  public Thief(Stealing policy, int self, int markers) {
    this.policy = policy;
    this.self = self;
    this.victims = self < markers ? markers - 1 : markers;
    this.random = new SplittableRandom(self);
    this.turn = self;
  }

  /** Whether spare work goes to the shared queue instead of a deque. */
  public boolean sharesAll() {
    return policy.victim() == Stealing.Victim.SHARED_QUEUE;
  }

  /** False for the baselines. */
  boolean isAllowed() {
    return !sharesAll() && policy.victim() != Stealing.Victim.NONE;
  }

  /** How many victims to try before going idle. */
  public int attempts() {
    return isAllowed() ? 2 * victims : 0;
  }

  public int nextVictim(IntUnaryOperator dequeSize) {
    return switch (policy.victim()) {
      case ROUND_ROBIN -> {
        int next = turn % victims;
        turn = next + 1;
        yield other(next);
      }
      case BEST_OF_TWO -> {
        int first = other(random.nextInt(victims));
        int second = other(random.nextInt(victims));
        yield dequeSize.applyAsInt(first) >= dequeSize.applyAsInt(second) ? first : second;
      }
      default -> other(random.nextInt(victims));
    };
  }

  /** How many entries to take from a deque of this size. */
  public int amount(int dequeSize) {
    return policy.amount() == Stealing.Amount.ONE ? 1 : Math.ceilDiv(dequeSize, 2);
  }

  private int other(int rank) {
    return rank < self ? rank : rank + 1;
  }
}
