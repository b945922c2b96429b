package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.result.Quantities;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The heap that a generated program plays on. Its places are the fields of a few long-lived
 * shelves, and its hand is a row of stack slots.
 *
 * @param width the fields of a shelf
 * @param hasTable whether the shelves hang from one table, and not each from a global
 * @param burst the most moves that a mutator makes in one phase of a cycle
 * @param ballast how many objects each mutator builds at the start, and keeps
 * @param padding the bytes of one object that pushes all others to higher addresses
 * @param largestPayload what the rare large object may have
 * @param isOrderly whether moves go through places and slots one after another
 * @param holdsStill whether a mutator waits for the next phase when it has made its moves
 * @param cycles how many are started for it, or 0 to leave that to the collector's trigger
 */
public record ProgramShape(
    int shelves,
    int width,
    int hand,
    boolean hasTable,
    int burst,
    int ballast,
    int padding,
    int largestPayload,
    boolean isOrderly,
    boolean holdsStill,
    int cycles,
    long operations) {
  static final int MOST_SHELVES_IN_GLOBALS = 12;

  /**
   * With this largest payload, all objects have it. They then fill few spans, and cycles are quick.
   */
  static final int PLAIN_PAYLOAD = 16;

  private static final int LONGEST_BURST = 2048;
  private static final List<Integer> SMALL_BURSTS = List.of(3, 6, 6, 12, 32);
  private static final int MOST_CYCLES = 64;

  /** Small enough that every schedule of its one cycle can be tried. */
  public static ProgramShape tiny(SplittableRandom random) {
    return new ProgramShape(
        1 + random.nextInt(2), 1, 1, false, 1, 0, 0, PLAIN_PAYLOAD, false, true, 1, Long.MAX_VALUE);
  }

  /** A few objects, which every move is likely to matter to. */
  public static ProgramShape small(SplittableRandom random, long heapBytes) {
    return new ProgramShape(
        Draws.upTo(MOST_SHELVES_IN_GLOBALS, random),
        1 + random.nextInt(3),
        Draws.upTo(8, random),
        random.nextBoolean(),
        Draws.oneOf(SMALL_BURSTS, random),
        0,
        0,
        random.nextInt(4) == 0 ? (int) Math.min(heapBytes / 16, 1 << 16) : PLAIN_PAYLOAD,
        random.nextInt(4) == 0,
        random.nextInt(8) != 0,
        8 + random.nextInt(MOST_CYCLES),
        8000);
  }

  /** Wide shelves or many, a deep stack, and up to about {@code objects} more. */
  public static ProgramShape large(SplittableRandom random, long heapBytes, int objects) {
    int room = (int) Math.min(heapBytes / 256, Integer.MAX_VALUE);
    boolean isWide = random.nextInt(3) != 0;
    int shelves =
        isWide ? Draws.upTo(3, random) : 16 + Draws.upTo(Math.min(room / 4, 1024), random);
    int width = isWide ? Math.min(room, width(random)) : Draws.upTo(8, random);
    int ballast = random.nextBoolean() ? 0 : 1 + random.nextInt(Math.min(room / 4, objects));
    int burst = Math.min(Math.min(shelves * width, LONGEST_BURST), room / 4);
    return new ProgramShape(
        shelves,
        width,
        random.nextInt(4) == 0 ? Draws.upTo(burst, random) : burst,
        !isWide || random.nextBoolean(),
        burst,
        ballast,
        random.nextInt(8) == 0 ? Draws.upTo((int) Math.min(heapBytes >> 18, 512), random) << 16 : 0,
        Draws.upTo((int) Math.min(heapBytes >> 10, 1 << 13), random) << 6,
        random.nextInt(4) != 0,
        random.nextInt(4) != 0,
        8 + random.nextInt(24),
        10_000 + 50L * burst + 10L * ballast);
  }

  /** Often at the edge of a power of two, where arrays are cut into pieces and cards. */
  private static int width(SplittableRandom random) {
    int base = 16 << random.nextInt(random.nextInt(8) == 0 ? 14 : 8);
    return base + (random.nextBoolean() ? random.nextInt(-1, 2) : random.nextInt(base));
  }

  /** With cycles left to the collector's trigger, for this many operations. */
  public ProgramShape selfTriggered(long limit) {
    return paced(Math.max(largestPayload, 1 << 14), false, 0, limit);
  }

  public ProgramShape holdingStill() {
    return paced(largestPayload, true, cycles, operations);
  }

  /** With cycles back to back until it is dismissed. */
  public ProgramShape endless() {
    return paced(largestPayload, holdsStill, Integer.MAX_VALUE, Long.MAX_VALUE);
  }

  private ProgramShape paced(int payload, boolean waits, int cycleLimit, long operationLimit) {
    return new ProgramShape(
        shelves,
        width,
        hand,
        hasTable,
        burst,
        ballast,
        padding,
        payload,
        isOrderly,
        waits,
        cycleLimit,
        operationLimit);
  }

  int places() {
    return shelves * width;
  }

  @Override
  public String toString() {
    return Quantities.format(
        "%s of %s, %s, %s of ballast, %s",
        shelves + (shelves == 1 ? " shelf" : " shelves"),
        Quantities.count(width, "field"),
        Quantities.count(hand, "slot"),
        Quantities.count(ballast, "object"),
        cycles == 0 ? "the collector's own trigger" : "cycles back to back");
  }
}
