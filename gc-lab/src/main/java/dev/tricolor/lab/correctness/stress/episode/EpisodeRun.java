package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.HeapFullException;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.correctness.stress.history.Event;
import dev.tricolor.lab.correctness.stress.history.Journal;
import dev.tricolor.lab.correctness.stress.parts.StressSeams;
import dev.tricolor.lab.correctness.stress.program.EpisodeState;
import dev.tricolor.lab.correctness.stress.program.WorkloadProgram;
import dev.tricolor.lab.correctness.stress.schedule.DelayedBarrier;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import dev.tricolor.lab.correctness.stress.story.RunRecorder;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.harness.SafepointWatch;
import dev.tricolor.lab.harness.Watchdog;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.workload.source.SourceFile;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs one episode, and watches it from a thread that takes no part in its schedule. */
public final class EpisodeRun {
  private static final Duration GLANCE = Duration.ofMillis(10);

  /** Threads may be busy and still get nowhere, which the watchdog takes for progress. */
  private static final Duration LONGEST_BUSY_HANG = Duration.ofSeconds(20);

  private static final double CHANCE_OF_STEPS_IN_HOOKS = 0.8;
  private static final Pattern ADDRESS = Pattern.compile("object 0x(\\p{XDigit}+)");

  private final Subject subject;
  private final Episode episode;
  private final Tally tally;
  private final Journal journal = new Journal();
  private final StressSeams seams;
  private final LabHeap heap;
  private final EpisodeState state;
  private final Watchdog watchdog;
  private final boolean isUsersWorkload;
  private final LongSupplier recorded;
  private volatile boolean finished;
  private long startedAtDismissal = Long.MAX_VALUE;

  /**
   * How an episode ended.
   *
   * @param history what last happened to the lost object, if that is known
   */
  public record Report(Ending ending, @Nullable List<Event> history) {}

  /** When episodes are to stop, and where their warnings go. */
  public interface Control {
    /** The workload has been set up, so its time is running. */
    default void began() {}

    default boolean timeIsUp() {
      return false;
    }

    /** Asked while a workload is being set up. If true, its episode ends with nothing found. */
    default boolean givesUpSetUp() {
      return false;
    }

    boolean isInterrupted();

    default void warn(String warning) {}
  }

  public EpisodeRun(Subject subject, Episode episode, Tally tally) {
    this(subject, episode, tally, null);
  }

  /** A {@code recorder} slows the run down, and that is not taken for a hang. */
  public EpisodeRun(Subject subject, Episode episode, Tally tally, @Nullable RunRecorder recorder) {
    this.recorded = recorder == null ? () -> 0 : recorder::progress;
    this.subject = subject;
    this.episode = episode;
    this.tally = tally;
    Interleaver interleaver = episode.interleaver();
    CycleCounts counts = tally.newCounts(() -> state().stage() == EpisodeState.Stage.RUNNING);
    HeapConfig config =
        subject
            .configure(episode)
            .barrier(barrier())
            .listener(counts)
            .listener(interleaver)
            .listener(Objects.requireNonNullElse(recorder, Interleaver.NONE))
            .build();
    seams =
        new StressSeams(
            interleaver,
            episode.settings(),
            tally.paths(),
            subject.fault(),
            episode.kind().isWatched() ? journal : null);
    heap = seams.open(config);
    state = new EpisodeState(heap, config, interleaver, counts::lastCycle);
    watchdog = Watchdog.over(heap, subject.barrier(), false);
    isUsersWorkload = subject.workload() != null && Watchdog.isUsers(subject.workload().getClass());
  }

  /** {@code whenStopped} sees the heap as it was at the end, before any thread has been let go. */
  public Report run(Control control, Consumer<Ending> whenStopped) {
    Report report;
    boolean closed;
    try {
      Thread supervisor = Thread.currentThread();
      watchdog.expectProgressWhile(this::mustProgress);
      watchdog.countAsProgress(recorded);
      heap.startThread("cycles", () -> drive(supervisor));
      episode.interleaver().begin(heap);
      supervise(control);
      heap.stop(null);
      report = report();
      whenStopped.accept(report.ending());
    } finally {
      heap.stop(null);
      episode.interleaver().end();
      closed = watchdog.closeHeap();
    }
    tally.add(episode, state);
    if (!closed && report.ending().outcome() == Outcome.DONE && finished) {
      return new Report(
          Ending.of(Watchdog.hang(heap, "a thread did not end with its heap"), false, false), null);
    }
    return report;
  }

  private EpisodeState state() {
    return state;
  }

  private Barrier barrier() {
    Barrier barrier = subject.barrier().barrier();
    if (episode.kind().takesTurns() && subject.keepsState()) {
      // What it kept from earlier episodes would not be there in a replay. And it is not stopped in
      // its hooks, where it might hold a lock that the next thread wants.
      return SourceFile.loadAfresh(barrier, Barrier.class);
    }
    return episode.kind().isWatched()
            && episode.settings().isOn("steps-in-hooks", CHANCE_OF_STEPS_IN_HOOKS)
        ? new DelayedBarrier(barrier, episode.interleaver())
        : barrier;
  }

  private void drive(Thread supervisor) {
    try {
      episode.program().run(state);
      finished = true;
      heap.stop(null);
    } catch (RuntimeException | Error failure) {
      heap.stop(failure);
    } finally {
      LockSupport.unpark(supervisor);
    }
  }

  /**
   * A set-up may be slow. So may a user's workload, which is blamed itself if it holds up a pause.
   */
  private boolean mustProgress() {
    if (isUsersWorkload && !episode.kind().takesTurns()) {
      return heap.isTracing() && heap.straggler().isEmpty();
    }
    return state.stage() != EpisodeState.Stage.SETTING_UP
        || heap.cyclesStarted() > heap.cyclesCompleted();
  }

  /** It counts glances and reads no clock for a hang, so that a suspended process is not one. */
  private void supervise(Control control) {
    var safepoints = new SafepointWatch(heap, control::warn);
    long began = 0;
    long achieved = -1;
    for (long stuck = 0; heap.isRunning() && !control.isInterrupted(); ) {
      LockSupport.parkNanos(GLANCE.toNanos());
      if (state.stage() != EpisodeState.Stage.SETTING_UP) {
        began = began == 0 ? System.nanoTime() : began;
        control.began();
        Duration limit = episode.limit();
        if (control.timeIsUp() || (limit != null && System.nanoTime() - began > limit.toNanos())) {
          dismiss();
        }
      } else if (episode.program() instanceof WorkloadProgram && control.givesUpSetUp()) {
        return;
      }
      if (isUsersWorkload) {
        safepoints.glance(GLANCE.toNanos(), state.isDismissed() && !episode.kind().takesTurns());
      }
      long now =
          state.operations()
              + recorded.getAsLong()
              + heap.cyclesCompleted()
              + (began == 0 ? heap.allocatedBytes() : 0);
      stuck = now == achieved && mustProgress() ? stuck + 1 : 0;
      achieved = now;
      if (stuck == LONGEST_BUSY_HANG.dividedBy(GLANCE)) {
        heap.stop(
            Watchdog.hang(
                heap,
                "no operation and no cycle has ended in " + LONGEST_BUSY_HANG.toSeconds() + " s"));
      }
    }
  }

  /**
   * One operation of a workload can take seconds. It is not waited for once the collector has
   * shown, by completing a cycle, that it does not hang.
   */
  private void dismiss() {
    if (!state.isDismissed()) {
      state.dismiss();
      startedAtDismissal = heap.cyclesStarted();
    } else if (episode.program() instanceof WorkloadProgram
        && !isUsersWorkload
        && heap.cyclesCompleted() > startedAtDismissal) {
      finished = true;
      heap.stop(null);
    }
  }

  private Report report() {
    Throwable failure = heap.asViolationIfDangling(watchdog.failure());
    if (failure instanceof HeapFullException
        && subject.workload() == null
        && subject.heap().hasFixedCapacity()) {
      // What was drawn, and that nobody said would fit.
      return new Report(Ending.of(null, false, false), null);
    }
    if (!(failure instanceof ViolationException found) || found.violation().object() == 0) {
      // A faulty part can trip up a marker before the verifier has had its look.
      return new Report(Ending.of(failure, subject.fault() != null, !finished), null);
    }
    Violation violation = found.violation();
    if (subject.workload() == null && violation.detail() != null) {
      // The line of a program that stress has generated would tell nobody anything.
      violation = violation.because(violation.detail().replaceFirst(", at \\w+\\.java:\\d+", ""));
    }
    long firstCycle =
        CollectorFacts.of(subject.heap().collector()).moves() ? violation.cycle() - 1 : 0;
    return new Report(
        Ending.of(new ViolationException(withLastingName(violation)), false, false),
        journal.historyOf(sighting(violation.object()), heap.globals(), firstCycle));
  }

  /** The holder is called what the history calls it. */
  private Violation withLastingName(Violation violation) {
    Matcher address = ADDRESS.matcher(violation.holder());
    return address.matches() && !violation.holder().equals(Violation.name(violation.object()))
        ? violation.heldBy(sighting(Long.parseLong(address.group(1), 16)).name())
        : violation;
  }

  private Journal.Sighting sighting(long reference) {
    return new Journal.Sighting((int) reference, seams.view().idAt((int) reference));
  }
}
