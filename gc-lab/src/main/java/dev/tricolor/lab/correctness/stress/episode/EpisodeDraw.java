package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.correctness.stress.program.Adversary;
import dev.tricolor.lab.correctness.stress.program.BulkMoves;
import dev.tricolor.lab.correctness.stress.program.ProgramShape;
import dev.tricolor.lab.correctness.stress.program.WorkloadProgram;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import dev.tricolor.lab.correctness.stress.schedule.Turns;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Draws what every kind of episode has: its settings, its mutators and its program. */
final class EpisodeDraw {
  private static final int MOST_CYCLES_OF_A_WORKLOAD = 64;

  private final Subject subject;
  private final SplittableRandom random;
  private final Draws settings;
  private final int mutators;

  /** With {@code asShipped}, no setting of the heap's is drawn. */
  EpisodeDraw(Subject subject, SplittableRandom random, boolean asShipped) {
    this.subject = subject;
    this.random = random;
    this.settings = asShipped ? Draws.repeating(Map.of()) : Draws.from(random.split());
    this.mutators =
        subject.draws("mutators")
            ? Draws.oneOf(List.of(1, 2, 2, 2, 3, 4), random)
            : subject.mutators();
  }

  /** Each thread more, and each finer step, would multiply the schedules. */
  static Episode tiny(Subject subject, SplittableRandom random, Turns turns) {
    int mutators = subject.draws("mutators") ? 1 + random.nextInt(2) : subject.mutators();
    var settings =
        Draws.repeating(
            Map.of(
                "markers",
                "1",
                "batch",
                "1",
                "heap",
                String.valueOf(1 << 20),
                "steps-in-hooks",
                "true"));
    ProgramShape shape = ProgramShape.tiny(random);
    return new Episode(
        EpisodeKind.FEW_PREEMPTIONS,
        settings,
        turns,
        new Adversary(shape, mutators, random.nextLong()),
        mutators,
        shape.toString(),
        null);
  }

  SplittableRandom random() {
    return random;
  }

  long heapBytes() {
    return subject.drawCapacity(settings).orElse(Long.MAX_VALUE);
  }

  Episode of(
      EpisodeKind kind, Interleaver interleaver, ProgramShape shape, @Nullable Duration limit) {
    return new Episode(
        kind,
        settings,
        interleaver,
        new Adversary(shape, mutators, random.nextLong()),
        mutators,
        shape.toString(),
        limit);
  }

  /** A workload that ends is left to do so, since its last part may be the one that matters. */
  Episode ofGivenWorkload(EpisodeKind kind, Interleaver interleaver, @Nullable Duration limit) {
    Workload workload = Objects.requireNonNull(subject.workload());
    long cycles = workload.hasEnd() ? Long.MAX_VALUE : MOST_CYCLES_OF_A_WORKLOAD;
    long driven = kind == EpisodeKind.FLAT_OUT && random.nextBoolean() ? 0 : cycles;
    var program = new WorkloadProgram(workload, mutators, random.nextLong(), driven);
    return new Episode(
        kind,
        settings,
        interleaver,
        program,
        mutators,
        "the workload, with "
            + (driven == 0 ? "the collector's own trigger" : "cycles back to back"),
        limit);
  }

  Episode ofBulkMoves() {
    settings.keepShipped("heap");
    var program = new BulkMoves(random.split(), heapBytes());
    // The program's thread is started after the collector's, so it is the last whenever it is
    // ready.
    return new Episode(
        EpisodeKind.HELD_MARKERS,
        settings,
        new Turns(List::getLast),
        program,
        1,
        program.toString(),
        null);
  }

  /** As {@code run} would run it. Its size is not fitted to the heap, so that is never drawn. */
  Episode ofBuiltIn(String name, Duration limit) {
    settings.keepShipped("heap");
    Workload workload =
        NamedWorkload.resolve(name, List.of(), new PrintWriter(Writer.nullWriter())).program();
    var program = new WorkloadProgram(workload, mutators, random.nextLong(), 0);
    return new Episode(
        EpisodeKind.FLAT_OUT, settings, Interleaver.NONE, program, mutators, name, limit);
  }
}
