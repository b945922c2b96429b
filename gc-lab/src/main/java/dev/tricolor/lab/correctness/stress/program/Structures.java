package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.lab.correctness.stress.swarm.Draws;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Builds a generated program's objects, in all sizes. */
final class Structures {
  private static final List<Integer> FAN_OUTS = List.of(2, 2, 3, 16, 100, 128, 129, 300);
  private static final int LONGEST_LITTER = 128;
  private static final int OBJECTS_PER_ODD_SIZE = 16;
  private static final List<Integer> OBJECTS_PER_LARGE = List.of(512, 512, 32, 4);

  private final Interpreter run;
  private final SplittableRandom random;
  private final ProgramShape shape;
  private final int firstScratch;
  private final int objectsPerLarge;
  private boolean isBuilding;

  /** It uses the slots from {@code firstScratch} up, and leaves them null. */
  Structures(Interpreter run, SplittableRandom random, ProgramShape shape, int firstScratch) {
    this.run = run;
    this.random = random;
    this.shape = shape;
    this.firstScratch = firstScratch;
    this.objectsPerLarge = Draws.oneOf(OBJECTS_PER_LARGE, random);
  }

  /** Often a pair, whose second object is lost if the first is marked but never scanned. */
  void item(int slot) {
    int fields = 1 + random.nextInt(3);
    node(slot, fields);
    if (random.nextBoolean()) {
      node(firstScratch, random.nextInt(3));
      run.perform(Verb.STORE.of(slot, random.nextInt(fields), firstScratch));
      run.perform(Verb.CLEAR.of(firstScratch));
    }
  }

  /** Sizes vary, so that references cross between spans. A few have no room for a stamp. */
  void node(int slot, int fields) {
    if (shape.largestPayload() == ProgramShape.PLAIN_PAYLOAD) {
      run.perform(Verb.ALLOCATE.of(slot, fields, ProgramShape.PLAIN_PAYLOAD));
      return;
    }
    int payload =
        switch (random.nextInt(OBJECTS_PER_ODD_SIZE)) {
          case 0 -> 0;
          case 1 -> Long.BYTES + random.nextInt(Math.min(shape.largestPayload(), 1024));
          default -> Long.BYTES * (1 + random.nextInt(6));
        };
    boolean isLarge = !isBuilding && random.nextInt(objectsPerLarge) == 0;
    run.perform(Verb.ALLOCATE.of(slot, fields, isLarge ? anyPayload() : payload));
  }

  /** One object of any size, or a row of small ones, among which survivors are then few. */
  void litter(int slot) {
    if (random.nextBoolean()) {
      run.perform(Verb.ALLOCATE.of(slot, random.nextInt(3), anyPayload()));
      return;
    }
    for (int left = Draws.upTo(Math.min(LONGEST_LITTER, shape.burst()), random); left > 0; left--) {
      run.perform(Verb.ALLOCATE.of(slot, 1, ProgramShape.PLAIN_PAYLOAD));
    }
  }

  /** A list, an array or a tree of about this many objects. */
  void build(int slot, int objects, BooleanSupplier isCutShort) {
    isBuilding = true;
    switch (random.nextInt(3)) {
      case 0 -> list(slot, objects, isCutShort);
      case 1 -> tree(slot, objects, objects, firstScratch, isCutShort);
      default -> tree(slot, objects, Draws.oneOf(FAN_OUTS, random), firstScratch, isCutShort);
    }
    isBuilding = false;
    run.perform(Verb.POP.of(firstScratch));
  }

  private int anyPayload() {
    return Long.BYTES
        + (random.nextBoolean()
            ? random.nextInt(shape.largestPayload())
            : Draws.upTo(shape.largestPayload(), random));
  }

  /**
   * Each node is newer than those that it holds, and has a leaf that a marker must come back to.
   */
  private void list(int slot, int objects, BooleanSupplier isCutShort) {
    int leaf = firstScratch;
    int head = firstScratch + 1;
    int next = random.nextInt(2);
    for (int left = objects; left > 0 && !isCutShort.getAsBoolean(); left -= 2) {
      run.perform(Verb.ALLOCATE.of(leaf, 2, Long.BYTES));
      run.perform(Verb.ALLOCATE.of(head, 2, Long.BYTES));
      run.perform(Verb.STORE.of(head, 1 - next, leaf));
      run.perform(Verb.STORE.of(head, next, slot));
      run.perform(Verb.MOVE.of(slot, head));
    }
  }

  /** Each node is older than those that it holds, and none of its fields is null. */
  private void tree(int slot, int objects, int fanOut, int scratch, BooleanSupplier isCutShort) {
    int children = Math.min(fanOut, objects - 1);
    node(slot, children);
    for (int child = 0; child < children && !isCutShort.getAsBoolean(); child++) {
      tree(scratch, (objects - 1 + child) / children, fanOut, scratch + 1, isCutShort);
      run.perform(Verb.STORE.of(slot, child, scratch));
    }
  }
}
