package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mailbox;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Turns one mutator's moves into operations. It has a few objects in hand, and shelves that all
 * share.
 */
final class ReferenceMoves {
  private static final int LOOSE_GLOBALS = 4;
  private static final int WEAK_GLOBALS = 4;
  private static final int FIRST_WEAK_GLOBAL = LOOSE_GLOBALS;
  private static final int FIRST_SHELF_GLOBAL = FIRST_WEAK_GLOBAL + WEAK_GLOBALS;
  private static final int FIRST_BALLAST_GLOBAL =
      FIRST_SHELF_GLOBAL + ProgramShape.MOST_SHELVES_IN_GLOBALS;
  private static final int BALLAST_GLOBALS = 8;
  private static final int BALLAST_PARTS = 6;
  private static final int OWN_SLOTS = 4;
  private static final int LONGEST_RANGE = 300;
  private static final int LARGEST_BUILD = 16;

  private final Adversary adversary;
  private final Interpreter run;
  private final SplittableRandom random;
  private final ProgramShape shape;
  private final Structures structures;
  private final int holder;
  private final int spare;
  private final int other;
  private final int hoard;
  private final int firstInHand;

  /** Threads that copy race only for an object that two ways lead to. */
  private final boolean sharesObjects;

  // The move that is being made.
  private int slot;
  private int field;

  /** With {@code handFirst} the hand starts at slot 0, and otherwise it ends at the stack's top. */
  ReferenceMoves(Adversary adversary, Interpreter run, SplittableRandom random, boolean handFirst) {
    this.adversary = adversary;
    this.run = run;
    this.random = random;
    this.shape = adversary.shape();
    this.structures = new Structures(run, random, shape, shape.hand() + OWN_SLOTS);
    this.firstInHand = handFirst ? 0 : OWN_SLOTS;
    this.holder = handFirst ? shape.hand() : 0;
    this.spare = holder + 1;
    this.sharesObjects = random.nextInt(4) < (adversary.facts().moves() ? 3 : 1);
    this.other = holder + 2;
    this.hoard = holder + 3;
  }

  /** What stays for the whole episode, so that there is much to trace, and it grows old. */
  void buildBallast(BooleanSupplier isCutShort) {
    if (shape.padding() > 0 && run.number() == 0) {
      perform(Verb.ALLOCATE, spare, 0, shape.padding());
      perform(Verb.STORE_GLOBAL, adversary.config().globals() - 1, spare);
    }
    if (shape.ballast() > 0) {
      perform(Verb.ALLOCATE, spare, BALLAST_PARTS, Long.BYTES);
      perform(Verb.STORE_GLOBAL, FIRST_BALLAST_GLOBAL + run.number() % BALLAST_GLOBALS, spare);
      for (int part = 0; part < BALLAST_PARTS; part++) {
        perform(Verb.CLEAR, other);
        structures.build(other, 1 + (shape.ballast() >> (part / 2 + 2)), isCutShort);
        perform(Verb.STORE, spare, part, other);
      }
    }
    tidy();
  }

  /** Asks for all of a small heap, which the collector must do its utmost for, and then refuse. */
  void overreach() {
    HeapConfig config = adversary.config();
    if (config.hasFixedCapacity() && config.capacity() <= Verb.Role.BYTES.most) {
      perform(Verb.ALLOCATE, spare, 0, (int) config.capacity());
    }
  }

  void make(MoveKind kind, int place, int inHand) {
    slot = firstInHand + inHand;
    field = place % shape.width();
    switch (kind) {
      case TRADE_WITH_GLOBAL -> tradeWithGlobal();
      case WRAP -> wrap();
      case HOARD -> hoard();
      case UNWRAP -> perform(Verb.LOAD, slot, slot, anyField(slot));
      case WEAKEN -> weaken(filled());
      case REVIVE -> revive();
      case SEND -> sendOrReceive();
      case SPAWN -> spawn();
      case BUILD -> structures.build(slot, Draws.upTo(LARGEST_BUILD, random), () -> false);
      case LITTER -> structures.litter(spare);
      case REST -> rest();
      default -> {
        pickHolder(holder, place);
        field = Math.min(field, Math.max(0, fields(holder) - 1));
        makeOnShelf(kind, place);
      }
    }
    tidy();
  }

  private void makeOnShelf(MoveKind kind, int place) {
    switch (kind) {
      case STOCK -> stock(place);
      case SHARE -> perform(Verb.LOAD, slot, holder, field);
      case ALIAS -> alias(place);
      case SHARE_AND_DROP -> {
        perform(Verb.LOAD, slot, holder, field);
        perform(Verb.STORE_NULL, holder, pickOtherPlace(holder, place));
      }
      case DROP -> perform(Verb.STORE_NULL, holder, field);
      case TAKE -> {
        perform(Verb.LOAD, slot, holder, field);
        perform(Verb.STORE_NULL, holder, field);
      }
      case TAKE_AND_REFILL -> {
        perform(Verb.LOAD, slot, holder, field);
        structures.item(spare);
        perform(Verb.STORE, holder, field, spare);
      }
      case PUT -> {
        perform(Verb.STORE, holder, field, filled());
        perform(Verb.CLEAR, slot);
      }
      case TRADE -> {
        perform(Verb.LOAD, spare, holder, field);
        perform(Verb.STORE, holder, field, filled());
        perform(Verb.MOVE, slot, spare);
      }
      case SWAP -> perform(Verb.SWAP, holder, field, random.nextInt(4) == 0 ? slot : filled());
      case COMPARE_AND_SET -> compareAndSet();
      case RESHELVE -> {
        alias(place);
        perform(Verb.STORE_NULL, holder, field);
      }
      case TAKE_BY_CLEARING -> {
        perform(Verb.LOAD, slot, holder, field);
        perform(Verb.CLEAR_RANGE, holder, field, range(fields(holder) - field));
      }
      case TAKE_BY_COPYING -> takeByCopying();
      case COPY_RANGE -> {
        perform(Verb.LOAD, slot, holder, field);
        copyRange(pickOtherPlace(other, place));
      }
      case MOVE_RANGE -> moveRange(pickOtherPlace(other, place));
      case SCRIBBLE -> scribble();
      default -> throw new IllegalArgumentException(kind + " needs no shelf");
    }
  }

  private void stock(int place) {
    perform(Verb.LOAD, spare, holder, field);
    if (isNull(spare)) {
      structures.item(spare);
      perform(Verb.STORE, holder, field, spare);
    }
    if (sharesObjects && random.nextBoolean()) {
      alias(place);
    }
    filled();
    if (random.nextInt(1 + shape.burst() / 8) == 0) {
      structures.item(other);
      weaken(other);
    }
  }

  private void alias(int place) {
    perform(Verb.LOAD, spare, holder, field);
    perform(Verb.STORE, other, pickOtherPlace(other, place), spare);
  }

  private void compareAndSet() {
    if (random.nextInt(8) != 0) {
      perform(Verb.LOAD, spare, holder, field);
    }
    perform(Verb.COMPARE_AND_SET, holder, field, spare, filled());
    perform(Verb.MOVE, slot, spare);
  }

  private void takeByCopying() {
    int length = range(Math.min(3, fields(holder) - field));
    structures.node(other, length);
    perform(Verb.STORE, other, random.nextInt(length), filled());
    perform(Verb.LOAD, slot, holder, field);
    perform(Verb.COPY_RANGE, other, 0, holder, field, length);
  }

  /** Returns its length. */
  private int copyRange(int target) {
    int length = range(Math.min(fields(holder) - field, fields(other) - target));
    perform(Verb.COPY_RANGE, holder, field, other, target, length);
    return length;
  }

  private void moveRange(int target) {
    int length = copyRange(target);
    if (!run.stack().get(holder).equals(run.stack().get(other))) {
      perform(Verb.CLEAR_RANGE, holder, field, length);
    }
  }

  private void scribble() {
    perform(Verb.LOAD, spare, holder, field);
    perform(Verb.READ, spare);
    perform(Verb.WRITE, random.nextBoolean() ? spare : slot, random.nextInt(1, 100));
  }

  private void tradeWithGlobal() {
    int global =
        random.nextBoolean()
            ? random.nextInt(LOOSE_GLOBALS)
            : adversary.config().globals() - 1 - random.nextInt(2);
    perform(Verb.LOAD_GLOBAL, spare, global);
    perform(Verb.STORE_GLOBAL, global, random.nextInt(4) == 0 ? slot : filled());
    perform(Verb.MOVE, slot, spare);
  }

  private void wrap() {
    int fields = 1 + random.nextInt(3);
    structures.node(spare, fields);
    perform(Verb.STORE, spare, random.nextInt(fields), slot);
    perform(Verb.MOVE, slot, spare);
  }

  private void hoard() {
    if (isNull(hoard) || random.nextInt(shape.burst() + 1) == 0) {
      perform(Verb.ALLOCATE, hoard, shape.width(), Long.BYTES);
    }
    perform(Verb.STORE, hoard, field, filled());
    perform(Verb.CLEAR, slot);
  }

  private void weaken(int target) {
    perform(Verb.ALLOCATE_WEAK, spare, target);
    perform(Verb.STORE_GLOBAL, anyWeakGlobal(), spare);
    if (random.nextInt(4) != 0) {
      perform(Verb.CLEAR, target);
    } else {
      perform(Verb.LOAD_WEAK, spare, spare);
    }
  }

  private void revive() {
    perform(Verb.LOAD_GLOBAL, spare, anyWeakGlobal());
    if (isNull(spare)) {
      weaken(filled());
    } else {
      perform(Verb.LOAD_WEAK, slot, spare);
    }
  }

  private int anyWeakGlobal() {
    return FIRST_WEAK_GLOBAL + random.nextInt(Math.min(WEAK_GLOBALS, shape.burst()));
  }

  /** Now and then enough times to fill a mailbox, or to go round its ring. */
  private void sendOrReceive() {
    boolean sends = random.nextBoolean();
    int to = random.nextInt(adversary.workers());
    boolean floods = shape.burst() > 1 && random.nextInt(8) == 0;
    for (int left = floods ? 1 + random.nextInt(2 * Mailbox.CAPACITY) : 1; left > 0; left--) {
      if (sends) {
        perform(Verb.SEND, to, filled());
        perform(Verb.CLEAR, slot);
      } else {
        perform(Verb.RECEIVE, slot);
      }
    }
  }

  private void spawn() {
    int argument = filled();
    adversary
        .numberForChild()
        .ifPresent(
            child -> {
              perform(Verb.SPAWN, child, argument);
              perform(Verb.CLEAR, argument);
            });
  }

  private void rest() {
    switch (random.nextInt(2 * shape.burst() + 8)) {
      case 0 -> perform(Verb.COLLECT);
      case 1 -> perform(Verb.EXIT);
      case 2, 3 -> perform(Verb.POP, slot);
      default -> perform(Verb.BLOCK);
    }
  }

  /** The slot, with a new object if it was empty. */
  private int filled() {
    if (isNull(slot)) {
      structures.item(slot);
    }
    return slot;
  }

  /** Mostly the place's shelf, and sometimes an object in hand, which makes chains and cycles. */
  private void pickHolder(int to, int place) {
    int held = firstInHand + random.nextInt(shape.hand());
    int shelf = place / shape.width();
    if (random.nextInt(Math.max(12, shape.burst() / 4)) == 0 && fields(held) > 0) {
      perform(Verb.MOVE, to, held);
    } else if (shape.hasTable()) {
      loadOrMakeGlobal(to, FIRST_SHELF_GLOBAL, shape.shelves());
      loadOrMakeShelf(to, shelf);
    } else {
      loadOrMakeGlobal(to, FIRST_SHELF_GLOBAL + shelf, shape.width());
    }
  }

  /** Returns the field. */
  private int pickOtherPlace(int to, int place) {
    int near = Math.floorMod(place + random.nextInt(-2, 3), shape.places());
    int picked = random.nextBoolean() ? near : random.nextInt(shape.places());
    pickHolder(to, picked);
    return Math.min(picked % shape.width(), Math.max(0, fields(to) - 1));
  }

  private void loadOrMakeGlobal(int to, int global, int fields) {
    perform(Verb.LOAD_GLOBAL, to, global);
    if (isNull(to)) {
      perform(Verb.ALLOCATE, to, fields, Long.BYTES);
      perform(Verb.STORE_GLOBAL, global, to);
    }
  }

  /** Replaces the table in a slot by one of its shelves. */
  private void loadOrMakeShelf(int table, int shelf) {
    perform(Verb.LOAD, table, table, shelf);
    if (isNull(table)) {
      int scratch = shape.hand() + OWN_SLOTS;
      perform(Verb.ALLOCATE, table, shape.width(), Long.BYTES);
      perform(Verb.LOAD_GLOBAL, scratch, FIRST_SHELF_GLOBAL);
      perform(Verb.STORE, scratch, shelf, table);
      perform(Verb.POP, scratch);
    }
  }

  /** A copy left in a slot would keep alive what the move has hidden. */
  private void tidy() {
    for (int own = holder; own <= other && !run.hasExited(); own++) {
      if (!isNull(own)) {
        perform(Verb.CLEAR, own);
      }
    }
  }

  private int range(int most) {
    return Draws.upTo(Math.clamp(most, 1, random.nextInt(8) == 0 ? LONGEST_RANGE : 3), random);
  }

  private int anyField(int of) {
    return random.nextInt(Math.max(1, fields(of)));
  }

  private int fields(int of) {
    return run.stack().get(of).fields;
  }

  private boolean isNull(int of) {
    return run.stack().get(of).equals(ObjectRecord.NULL);
  }

  private void perform(Verb verb, int... operands) {
    run.perform(verb.of(operands));
  }
}
