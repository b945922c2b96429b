package dev.tricolor.lab.harness;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.source.UserCode;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices when a running heap will never get any further, and blames a user's barrier for what it
 * does there. It watches from the side, so the barrier's hooks cost no more than a built-in one's.
 */
public final class Watchdog {
  private static final Duration GLANCE = Duration.ofMillis(250);

  /** Counted in glances and not by the clock, so that a suspended process is not a stalled one. */
  private static final int PATIENCE_GLANCES = 16;

  private final LabHeap heap;
  private final NamedBarrier barrier;
  private final Set<String> userClasses = new HashSet<>();
  private final boolean mayBeCorrupt;
  private final Thread thread;
  private volatile BooleanSupplier progressIsDue = () -> false;
  private volatile LongSupplier otherProgress = () -> 0;

  private Watchdog(LabHeap heap, NamedBarrier barrier, boolean mayBeCorrupt) {
    this.heap = heap;
    this.barrier = barrier;
    this.mayBeCorrupt = mayBeCorrupt;
    for (Class<?> type = barrier.barrier().getClass(); isUsers(type); type = type.getSuperclass()) {
      userClasses.add(type.getName());
    }
    this.thread = Thread.ofPlatform().daemon().name("watchdog").unstarted(this::watch);
  }

  /**
   * Watches until {@link #closeHeap}.
   *
   * @param mayBeCorrupt whether a live object could be freed with no verifier to see it
   */
  public static Watchdog over(LabHeap heap, NamedBarrier barrier, boolean mayBeCorrupt) {
    var watchdog = new Watchdog(heap, barrier, mayBeCorrupt);
    watchdog.thread.start();
    return watchdog;
  }

  /** While this holds, a stall is a failure even with no thread inside a user's barrier. */
  public void expectProgressWhile(BooleanSupplier condition) {
    progressIsDue = condition;
  }

  /** Nothing has stalled while this number grows, whatever the heap does. */
  public void countAsProgress(LongSupplier count) {
    otherProgress = count;
  }

  /** What stopped the heap. What a user's barrier threw has become a message about their file. */
  public @Nullable Throwable failure() {
    Throwable failure = heap.failure().orElse(null);
    // A hook that is handed a dangling reference fails the heap's bounds check.
    boolean isSymptom = mayBeCorrupt && failure instanceof IndexOutOfBoundsException;
    if (failure == null
        || isSymptom
        || hookIn(failure.getStackTrace()).isEmpty()
        || !UserCode.threw(failure)) {
      return failure;
    }
    return new BadInputException(
        barrier + ": the barrier threw " + UserCode.describe(failure), failure);
  }

  /**
   * Java cannot end a thread that loops, so this does not wait for ever, and hardly at all for one
   * in a user's code. Returns whether the heap has closed.
   */
  public boolean closeHeap() {
    thread.interrupt();
    Thread closing = Thread.ofPlatform().daemon().name("closing").start(heap::close);
    try {
      for (int glances = 1; !closing.join(GLANCE); glances++) {
        if (glances == PATIENCE_GLANCES
            || runningHook().isPresent()
            || heapThreads(heap).values().stream()
                .anyMatch(frames -> UserFrames.innermost(frames).isPresent())) {
          return false;
        }
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
    return !closing.isAlive();
  }

  private void watch() {
    long before = -1;
    int stalled = 0;
    while (stalled < PATIENCE_GLANCES && pause()) {
      // A hook that never returns keeps its cycle from ending, and soon this stands still.
      long now = heap.progress() + otherProgress.getAsLong();
      boolean marking = heap.isTracing();
      boolean suspect =
          now == before && (progressIsDue.getAsBoolean() || (marking && runningHook().isPresent()));
      stalled = suspect ? stalled + 1 : 0;
      before = now;
    }
    if (stalled == PATIENCE_GLANCES) {
      heap.stop(stall());
    }
  }

  private RuntimeException stall() {
    String wait = GLANCE.multipliedBy(PATIENCE_GLANCES).toSeconds() + " s";
    Optional<StackTraceElement> hook = runningHook();
    if (hook.isPresent()) {
      return new BadInputException(
          Quantities.format(
              "%s: the barrier seems to loop for ever: it did not return in %s, and is at %s:%d",
              barrier, wait, hook.get().getFileName(), hook.get().getLineNumber()));
    }
    for (StackTraceElement[] frames : heapThreads(heap).values()) {
      Optional<StackTraceElement> own =
          Stream.of(frames)
              .filter(frame -> frame.getModuleName() == null)
              .findFirst()
              .flatMap(frame -> UserFrames.innermost(new StackTraceElement[] {frame}));
      if (own.isPresent()) {
        return new BadInputException(
            Quantities.format(
                "your code has held up every other thread for %s, and is at %s:%d",
                wait, own.get().getFileName(), own.get().getLineNumber()));
      }
    }
    return hang(heap, "no thread has got any further in " + wait);
  }

  /** A failure that says where each of the heap's threads is. */
  public static RuntimeException hang(LabHeap heap, String symptom) {
    var stall = new IllegalStateException(symptom);
    heapThreads(heap)
        .forEach(
            (stuck, frames) -> {
              var place = new IllegalStateException(stuck.getName() + " is here");
              place.setStackTrace(frames);
              stall.addSuppressed(place);
            });
    return stall;
  }

  private Optional<StackTraceElement> runningHook() {
    return userClasses.isEmpty()
        ? Optional.empty()
        : heapThreads(heap).values().stream()
            .flatMap(frames -> hookIn(frames).stream())
            .findFirst();
  }

  /** The innermost frame of the barrier's own class, or of one that it extends. */
  private Optional<StackTraceElement> hookIn(StackTraceElement[] frames) {
    return Stream.of(frames)
        .filter(frame -> userClasses.contains(frame.getClassName()))
        .findFirst();
  }

  /** Whether a class was compiled from a file that the user named. */
  public static boolean isUsers(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader != null && !loader.equals(Barrier.class.getClassLoader());
  }

  private static Map<Thread, StackTraceElement[]> heapThreads(LabHeap heap) {
    Map<Thread, StackTraceElement[]> all = new HashMap<>(Thread.getAllStackTraces());
    all.keySet().removeIf(thread -> !thread.getName().startsWith("tricolor-"));
    heap.threads().stream()
        .filter(thread -> thread.isVirtual() && thread.isAlive())
        .forEach(thread -> all.put(thread, thread.getStackTrace()));
    return all;
  }

  private static boolean pause() {
    try {
      Thread.sleep(GLANCE);
      return true;
    } catch (InterruptedException closed) {
      return false;
    }
  }
}
