package dev.tricolor.lab.harness;

import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Notices a workload that has stopped answering, says where it is, and ends the run if it keeps a
 * pause waiting for too long. Its caller glances often, and it counts glances instead of reading a
 * clock, so that a suspended process is not a stalled one.
 */
public final class SafepointWatch {
  private final LabHeap heap;
  private final Consumer<String> warnings;
  private final long glancesToWarn;
  private final long glancesToStop;
  private final Duration patience;
  private final Set<String> told = new HashSet<>();
  private long awaitedPause = -1;
  private long waited;
  private long overdue;

  /** It warns after a tenth of its {@code patience}. */
  public SafepointWatch(
      LabHeap heap, Duration glance, Duration patience, Consumer<String> warnings) {
    this.heap = heap;
    this.warnings = warnings;
    this.patience = patience;
    this.glancesToStop = patience.dividedBy(glance);
    this.glancesToWarn = glancesToStop / 10;
  }

  /** {@code isOverdue} says that the workload has been told to return. */
  public void glance(boolean isOverdue) {
    overdue = isOverdue ? overdue + 1 : 0;
    Optional<LabHeap.Straggler> straggler = heap.straggler();
    long pause = straggler.map(LabHeap.Straggler::request).orElse(-1L);
    waited = pause == awaitedPause ? waited + 1 : 0;
    awaitedPause = pause;
    if (straggler.isPresent()) {
      judge(straggler.get());
    } else if (overdue > 0 && overdue % glancesToWarn == 0) {
      // With no collection due, nothing else would ask them for a safepoint.
      heap.requestSafepoints();
      if (overdue % (5 * glancesToWarn) == 0) {
        warnOnce(
            "the time is up, but the workload has not returned. It should when worker.next() is false; Ctrl-C stops it");
      }
    }
  }

  private void judge(LabHeap.Straggler straggler) {
    if (waited == glancesToWarn) {
      warnOnce(describe(straggler, patience.dividedBy(10)));
    } else if (waited == glancesToStop) {
      heap.stop(
          new BadInputException(
              describe(straggler, patience)
                  + ". Call mutator.safepoint() in long loops, and wait inside mutator.blocking(...)"));
    }
  }

  private void warnOnce(String warning) {
    if (told.add(warning)) {
      warnings.accept(warning);
    }
  }

  private static String describe(LabHeap.Straggler straggler, Duration wait) {
    String place =
        UserFrames.innermost(straggler.thread().getStackTrace())
            .map(frame -> ", and is at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return "mutator "
        + straggler.mutator()
        + " has reached no safepoint in "
        + Quantities.time((double) wait.toNanos())
        + place;
  }
}
