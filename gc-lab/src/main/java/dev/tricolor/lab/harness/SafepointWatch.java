package dev.tricolor.lab.harness;

import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Notices a workload that has stopped answering, says where it is, and ends the run if it keeps a
 * pause waiting for too long. Its caller glances often.
 */
public final class SafepointWatch {
  private static final long WARN_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(20);

  /** A longer gap between two glances is a suspended process, not a stalled one. */
  private static final long LONGEST_GAP_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final LabHeap heap;
  private final Consumer<String> warnings;
  private final Set<String> told = new HashSet<>();
  private LabHeap.@Nullable Straggler awaited;
  private long waited;
  private long overdue;

  public SafepointWatch(LabHeap heap, Consumer<String> warnings) {
    this.heap = heap;
    this.warnings = warnings;
  }

  /**
   * Looks again, this long after the last time.
   *
   * @param isOverdue whether the workload has been told to return
   */
  public void glance(long nanos, boolean isOverdue) {
    long gap = Math.min(nanos, LONGEST_GAP_NANOS);
    LabHeap.Straggler straggler = heap.straggler().orElse(null);
    waited = straggler != null && straggler.equals(awaited) ? waited + gap : 0;
    awaited = straggler;
    overdue = isOverdue ? overdue + gap : 0;
    if (straggler == null) {
      askIfOverdue(gap);
    } else if (waited >= STOP_NANOS) {
      heap.stop(
          new BadInputException(
              describe(straggler, STOP_NANOS)
                  + ". Call mutator.safepoint() in long loops, and wait inside mutator.blocking(...)"));
    } else if (waited >= WARN_NANOS && waited - gap < WARN_NANOS) {
      warnOnce(describe(straggler, WARN_NANOS));
    }
  }

  /** With no collection due, nothing else would ask the mutators for a safepoint. */
  private void askIfOverdue(long gap) {
    if (overdue >= WARN_NANOS && overdue % WARN_NANOS < gap) {
      heap.requestSafepoints();
    }
    if (overdue >= STOP_NANOS / 2) {
      warnOnce(
          "the time is up, but the workload has not returned. It should when worker.next() is false. Ctrl-C stops it");
    }
  }

  private void warnOnce(String warning) {
    if (told.add(warning)) {
      warnings.accept(warning);
    }
  }

  private static String describe(LabHeap.Straggler straggler, long nanos) {
    String place =
        UserFrames.innermost(straggler.thread().getStackTrace())
            .map(frame -> ", and is at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return Quantities.format(
        "mutator %d has reached no safepoint in %d s%s",
        straggler.mutator(), TimeUnit.NANOSECONDS.toSeconds(nanos), place);
  }
}
