package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.LabHeap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A generated program that tries to hide objects from the collector. It keeps moving the only
 * reference to an object between the heap, the globals, mailboxes, weak references and stacks.
 */
public final class Adversary implements Program {
  public static final String NAME = "adversary";
  public static final String DESCRIPTION =
      "stress only: hides objects from the markers with every operation";

  /** A heap that is nearly full would go through thousands for a few operations. */
  private static final int MOST_TRIGGERED_CYCLES = 200;

  private static final int MOST_CHILDREN = 4;
  private static final int MOST_SPELLS_OF_A_CHILD = 4;
  private static final int PHASES = Spell.Phase.values().length;
  private static final int SPELLS_PER_LATE_ONE = 4;
  private static final int LATEST_START = 4;
  private static final int CYCLES_PER_STIR = 4;
  private static final int SPELLS_PER_OVERREACH = 128;

  private final ProgramShape shape;
  private final int workers;
  private final long seed;
  private final AtomicInteger nextChild;
  private @Nullable EpisodeState running;

  /** The cycle after which some mutator has made enough moves for the next to start. */
  private volatile long readyAfter = -1;

  /** The phase in which some mutator last finished a spell. */
  private volatile long latestFinished = -1;

  public Adversary(ProgramShape shape, int workers, long seed) {
    this.shape = shape;
    this.workers = workers;
    this.seed = seed;
    this.nextChild = new AtomicInteger(workers);
  }

  @Override
  public void run(EpisodeState episode) {
    running = episode;
    LabHeap heap = episode.heap();
    var record = new HeapRecord(config().globals());
    var audit = new Audit(episode, record);
    episode.begin();
    IntStream.range(0, workers)
        .forEach(number -> episode.startWorker(number, () -> work(number, record)));
    BooleanSupplier isEnough = () -> episode.operations() >= shape.operations();
    if (shape.cycles() == 0) {
      episode.await(
          () ->
              episode.isEnding()
                  || isEnough.getAsBoolean()
                  || heap.cyclesStarted() > MOST_TRIGGERED_CYCLES);
    } else {
      new CycleDriver(episode)
          .drive(
              random(-1, 0),
              () -> readyAfter == heap.cyclesStarted(),
              () ->
                  heap.cyclesStarted() >= shape.cycles()
                      || (heap.cyclesStarted() > 1 && isEnough.getAsBoolean()));
    }
    episode.finish();
    audit.run();
  }

  ProgramShape shape() {
    return shape;
  }

  int workers() {
    return workers;
  }

  HeapConfig config() {
    return episode().config();
  }

  CollectorFacts facts() {
    return CollectorFacts.of(config().collector());
  }

  /** Empty if there are enough for now. */
  OptionalInt numberForChild() {
    return episode().working() < workers + MOST_CHILDREN
        ? OptionalInt.of(nextChild.getAndIncrement())
        : OptionalInt.empty();
  }

  /** A worker that exits is born again, with an empty stack. */
  private void work(int number, HeapRecord record) {
    SplittableRandom random = random(number, 0);
    boolean handFirst = random.nextBoolean();
    for (int life = 0; !episode().isDismissed(); life++) {
      boolean isFirst = life == 0;
      try (Mutator mutator = episode().heap().attach(number)) {
        new Interpreter(episode(), record, number, mutator, this::visit)
            .live(
                run -> {
                  var moves = new ReferenceMoves(this, run, random, handFirst);
                  if (isFirst) {
                    moves.buildBallast(episode()::isEnding);
                  }
                  play(run, moves, random, Long.MAX_VALUE);
                });
      }
    }
  }

  /** A child may exit at once, with its argument still in its barrier buffer, or stay a while. */
  private void visit(Interpreter run) {
    SplittableRandom random = random(run.number(), 0);
    if (random.nextBoolean()) {
      await(run, phase(run), () -> false);
    }
    if (random.nextBoolean()) {
      play(
          run,
          new ReferenceMoves(this, run, random, true),
          random,
          random.nextInt(MOST_SPELLS_OF_A_CHILD));
    }
    if (!run.hasExited()) {
      run.perform(Verb.SEND.of(random.nextInt(workers), 0));
      run.perform(Verb.EXIT.of());
    }
  }

  private void play(Interpreter run, ReferenceMoves moves, SplittableRandom random, long spells) {
    for (long count = 0; count < spells && goesOn(run); count++) {
      long phase = phase(run);
      boolean isTracing = phase % PHASES != 0;
      long cycle = phase / PHASES;
      var spell =
          new Spell(
              shape,
              Spell.Phase.values()[(int) (phase % PHASES)],
              random(-2, isTracing ? cycle : cycle + 1),
              shape.holdsStill() ? random(isTracing ? -3 : -4, cycle) : random.split(),
              random,
              facts().counts());
      if (isTracing && shape.holdsStill() && !spell.isOver()) {
        awaitStart(run, spell, phase, random);
      }
      if (!isTracing && shape.holdsStill() && random(-5, cycle).nextBoolean()) {
        awaitRelocation(run, phase);
      }
      if (isCalm(isTracing ? cycle : cycle + 1)) {
        spell.skip();
        readyAfter = isTracing ? readyAfter : Math.max(readyAfter, cycle);
      }
      while (!spell.isOver() && goesOn(run) && phase(run) == phase) {
        spell.makeMove(moves);
        if (!isTracing && spell.isNearlyOver() && readyAfter < cycle) {
          readyAfter = cycle;
        }
      }
      latestFinished = phase;
      if (shape.cycles() != 1 && random.nextInt(SPELLS_PER_OVERREACH) == 0 && goesOn(run)) {
        moves.overreach();
      }
      if (shape.holdsStill() && goesOn(run)) {
        await(run, phase, () -> false);
      }
    }
  }

  /**
   * In some episodes most cycles pass with no move, so that all grows old and nothing stays
   * remembered.
   */
  private boolean isCalm(long cycle) {
    return cycle % CYCLES_PER_STIR != 1
        && seed % 2 == 0
        && shape.holdsStill()
        && facts().isGenerational()
        && !facts().counts();
  }

  /** Some spells start late, or nearly all moves would be made early in the marking. */
  private void awaitStart(Interpreter run, Spell spell, long phase, SplittableRandom random) {
    Interleaver interleaver = episode().interleaver();
    if (spell.followsScannedMutator()) {
      await(run, phase, () -> latestFinished > phase);
    } else if (random.nextInt(SPELLS_PER_LATE_ONE) == 0) {
      spell.startLate();
      long start = interleaver.phases() + Draws.upTo(LATEST_START, random);
      await(run, phase, () -> interleaver.phases() >= start);
    }
  }

  /** Or the moves after a marking would be over before the first object had moved. */
  private void awaitRelocation(Interpreter run, long phase) {
    if (facts().movesConcurrently()) {
      LabHeap heap = episode().heap();
      await(run, phase, () -> heap.isRelocating() || heap.cyclesCompleted() == phase / PHASES);
    }
  }

  /** Until this phase is over, at the latest. */
  private void await(Interpreter run, long phase, BooleanSupplier condition) {
    EpisodeState episode = episode();
    episode
        .interleaver()
        .await(
            episode.heap(),
            run.stack().mutator(),
            () -> phase(run) != phase || episode.isDismissed() || condition.getAsBoolean());
  }

  private boolean goesOn(Interpreter run) {
    return !run.hasExited() && !episode().isDismissed();
  }

  /** Counts each {@link Spell.Phase} of each cycle. */
  private long phase(Interpreter run) {
    LabHeap heap = episode().heap();
    long cycle = heap.cyclesStarted();
    return cycle * PHASES
        + (!heap.isTracing() ? 0 : LabHeap.isScanned(run.stack().mutator()) ? 2 : 1);
  }

  private SplittableRandom random(int purpose, long index) {
    return new SplittableRandom(new SplittableRandom(seed + purpose).nextLong() + index).split();
  }

  private EpisodeState episode() {
    return Objects.requireNonNull(running);
  }
}
