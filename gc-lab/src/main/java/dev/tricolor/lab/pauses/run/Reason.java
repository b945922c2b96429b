package dev.tricolor.lab.pauses.run;

import static dev.tricolor.lab.result.Quantities.bytes;
import static dev.tricolor.lab.result.Quantities.count;
import static dev.tricolor.lab.result.Quantities.format;
import static dev.tricolor.lab.result.Quantities.time;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.Effort;
import dev.tricolor.lab.pauses.measure.DelayAccount;
import dev.tricolor.lab.pauses.measure.PauseAccount;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What made a delay as long as it was: whatever took the most of it.
 *
 * @param pause the kind of pause in which that happened, if it was in one
 * @param clause a sentence without its capital and its stop
 */
record Reason(Kind kind, @Nullable PauseKind pause, String clause) {
  enum Kind {
    STACK_SLOTS,
    REMEMBERED_FIELDS,
    LIVE_OBJECTS,
    SWEEPING,
    /** The program allocated faster than the collector could keep up with. */
    BEHIND,
    CASCADE,
    REQUEST,
    PAGE_FAULT,
    NO_CORE,
    SAFEPOINT,
    /** It had a core, and too little work to fill the time. */
    UNEXPLAINED
  }

  /** Work is priced at its fastest, and cache misses can make it this many times as slow. */
  private static final int SLOWEST_WORK = 50;

  /** What stopping and starting may take with no work at all. */
  private static final long BARE_NANOS = 100_000;

  /** Past this share of a delay, less work would not have helped. */
  private static final double ONLY_WAITING = 0.85;

  /** One count of work. Its price only ranks it among the others, and is never shown. */
  private record Part(Kind kind, double nanos, String words) {}

  /** With {@code hasTeam}, the thread that runs a pause may also sleep while other markers work. */
  static Reason of(DelayAccount delay, boolean hasTeam) {
    PauseAccount pause = delay.pause();
    Effort own = delay.effort();
    if (pause != null && 2 * delay.pausedNanos() >= delay.nanos() && !wasRunning(delay)) {
      boolean didAllTheWork = own.ranPause() && !hasTeam;
      return ofPause(pause, didAllTheWork ? delay : null).within(delay.cause());
    }
    return switch (delay.cause()) {
      case PAUSE, STEP -> aroundPause(delay);
      case STACK_SCAN -> ofStackScan(delay);
      case FLUSH ->
          outside(
              Kind.NO_CORE,
              "the mutator stopped to hand over its barrier's buffer, and it or the marker then waited for a core");
      case ASSIST ->
          !wasRunning(delay)
              ? waiting(
                  Kind.BEHIND, "the mutator owed marking, found none to do, and waited", delay)
              : outside(Kind.BEHIND, "the mutator " + traced(own) + " to pay for its allocation")
                  .slowedBy(delay);
      case SWEEP ->
          outside(Kind.BEHIND, "the mutator swept spans or gave empty ones back to the system")
              .slowedBy(delay);
      case CASCADE ->
          outside(
                  Kind.CASCADE,
                  "the mutator freed "
                      + count(own.objects(), "object")
                      + " by dropping one reference")
              .slowedBy(delay);
      case PAGE_FAULT ->
          outside(
                  Kind.PAGE_FAULT,
                  "the mutator took a page fault on memory that was new to the heap")
              .slowedBy(delay);
      case MEMORY_WAIT -> waiting(Kind.BEHIND, "the mutator found no memory, and waited", delay);
      case COLLECT ->
          waiting(Kind.REQUEST, "the program asked for a collection, and waited", delay);
      case RELOCATION ->
          outside(
              Kind.BEHIND,
              "the mutator loaded an object that had to move, and waited for another thread's copying");
      case SPAN_SEARCH ->
          lackedCore(delay)
              ? outside(
                  Kind.NO_CORE,
                  "the mutator was slow to get a free span, most likely for lack of a core or behind another thread")
              : outside(Kind.UNEXPLAINED, "the mutator searched for a free span");
    };
  }

  /** Then a pause that it met was waiting for it, and not the other way round. */
  private static boolean wasRunning(DelayAccount delay) {
    return switch (delay.cause()) {
      case CASCADE, SWEEP, SPAN_SEARCH, RELOCATION -> true;
      case ASSIST -> delay.effort().objects() + delay.effort().fields() > 0;
      default -> false;
    };
  }

  /** {@code ofWorker} is the delay of the thread that did all its work, if that is known. */
  private static Reason ofPause(PauseAccount pause, @Nullable DelayAccount ofWorker) {
    PauseKind kind = pause.kind();
    String subject = kind == PauseKind.STEP ? "a step of marking" : "a " + kind + " pause";
    if (2 * pause.safepointNanos() > pause.nanos()) {
      return new Reason(
          Kind.SAFEPOINT,
          kind,
          format(
              "%s waited %s for %s, which had no core, was in a long operation or was not using the heap",
              subject,
              time((double) pause.safepointNanos()),
              pause.slowestMutator() < 0 ? "a mutator" : "mutator " + pause.slowestMutator()));
    }
    List<Part> parts = partsOf(pause);
    String work =
        parts.isEmpty()
            ? " had next to no work"
            : parts.stream().map(Part::words).collect(Collectors.joining(" and ", " ", ""));
    var reason =
        new Reason(
            parts.isEmpty() ? Kind.UNEXPLAINED : parts.getFirst().kind(), kind, subject + work);
    if (ofWorker != null && lackedCore(ofWorker)) {
      return reason.slowedBy(ofWorker);
    }
    if (pause.nanos()
        <= BARE_NANOS + SLOWEST_WORK * parts.stream().mapToDouble(Part::nanos).sum()) {
      return reason;
    }
    return new Reason(
        ofWorker == null ? Kind.NO_CORE : Kind.UNEXPLAINED,
        kind,
        reason.clause
            + ", which is too little to explain it: it most likely "
            + (ofWorker == null
                ? "waited for a core"
                : "took page faults or ran code that the JVM had not compiled"));
  }

  /** The two largest, unless the second is slight. */
  private static List<Part> partsOf(PauseAccount pause) {
    Effort effort = pause.effort();
    String remembered =
        pause.kind() == PauseKind.MARK_END
            ? "scanned " + count(effort.rememberedFields(), "field") + " of marked objects again"
            : "read " + count(effort.rememberedFields(), "remembered field");
    List<Part> all =
        Stream.of(
                new Part(
                    Kind.STACK_SLOTS,
                    effort.stackSlots(),
                    "scanned " + count(effort.stackSlots(), "stack slot")),
                new Part(
                    Kind.SWEEPING,
                    100.0 * effort.sweptSpans(),
                    "swept " + count(effort.sweptSpans(), "span")),
                new Part(Kind.REMEMBERED_FIELDS, effort.rememberedFields(), remembered),
                new Part(
                    Kind.LIVE_OBJECTS, 3.0 * effort.objects() + effort.fields(), traced(effort)),
                new Part(
                    Kind.LIVE_OBJECTS,
                    effort.movedBytes() / 8.0,
                    "moved " + bytes((double) effort.movedBytes())))
            .filter(part -> part.nanos() > 0)
            .sorted(Comparator.comparingDouble(Part::nanos).reversed())
            .toList();
    return all.stream()
        .limit(2)
        .filter(part -> 10 * part.nanos() >= all.getFirst().nanos())
        .toList();
  }

  /** Fields are named only where they, and not the objects, are the work. */
  private static String traced(Effort effort) {
    if (effort.objects() == 0) {
      return "followed " + count(effort.fields(), "field");
    }
    return "traced "
        + count(effort.objects(), "live object")
        + (effort.fields() > 8 * effort.objects()
            ? " with " + count(effort.fields(), "field")
            : "");
  }

  private static Reason aroundPause(DelayAccount delay) {
    String paused = "the world was stopped for only " + time((double) delay.pausedNanos());
    return lackedCore(delay)
        ? outside(Kind.NO_CORE, paused + ", and then the mutator most likely waited for a core")
        : outside(
            Kind.UNEXPLAINED,
            paused + ", and the mutator spent the rest spinning, sweeping or giving memory back");
  }

  private static Reason ofStackScan(DelayAccount delay) {
    long slots = delay.effort().stackSlots();
    String held = "the mutator was held while a marker scanned its " + count(slots, "stack slot");
    return delay.nanos() <= BARE_NANOS + SLOWEST_WORK * slots
        ? outside(Kind.STACK_SLOTS, held)
        : outside(Kind.NO_CORE, held + ", and one of the two waited for a core");
  }

  /** For a wait that the end of a marking or of a cycle should have ended. */
  private static Reason waiting(Kind kind, String clause, DelayAccount delay) {
    CycleReport cycle = delay.metCycle() ? delay.cycle() : null;
    String covered = time((double) delay.nanosInCycle());
    if (2 * delay.nanosInCycle() >= delay.nanos()) {
      return outside(
          kind,
          clause
              + (cycle == null
                  ? ""
                  : " for a cycle that found "
                      + count(cycle.sizes().liveObjects(), "live object")));
    }
    return delay.cause() == DelayCause.ASSIST
        ? outside(
            Kind.NO_CORE, clause + " " + covered + " for the markers, and the rest for a core")
        : outside(
            kind,
            clause
                + " through more than one cycle, or for a core as well: the last cycle took only "
                + covered
                + " of that");
  }

  private static Reason outside(Kind kind, String clause) {
    return new Reason(kind, null, clause);
  }

  private static boolean lackedCore(DelayAccount delay) {
    return 2 * delay.effort().offCoreNanos() > delay.nanos();
  }

  /** For work that the mutator did itself, and so could only have stopped for lack of a core. */
  private Reason slowedBy(DelayAccount delay) {
    long waited = delay.effort().offCoreNanos();
    return !lackedCore(delay)
        ? this
        : new Reason(
            waited > ONLY_WAITING * delay.nanos() ? Kind.NO_CORE : kind,
            pause,
            clause + ", and waited " + time((double) waited) + " for a core meanwhile");
  }

  private Reason within(DelayCause cause) {
    return switch (cause) {
      case COLLECT ->
          new Reason(Kind.REQUEST, pause, "the program asked for a collection, and " + clause);
      case MEMORY_WAIT ->
          new Reason(Kind.BEHIND, pause, "the mutator found no memory, and " + clause);
      default -> this;
    };
  }
}
