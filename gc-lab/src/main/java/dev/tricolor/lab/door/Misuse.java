package dev.tricolor.lab.door;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.mark.BarrierAccess;
import dev.tricolor.concurrent.internal.mutator.RememberingAccess;
import dev.tricolor.concurrent.internal.mutator.SlotStack;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.FreedObjectException;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.RememberedSet;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the library's refusal of a bad call from a failure of its own, by where it was thrown. */
public final class Misuse {
  private static final Pattern PUBLIC_CLASS =
      Pattern.compile("dev\\.tricolor\\.(concurrent|core)\\.(?!internal\\.).*");

  /** All that lies between a mutator's operation and its checks. No collector is among them. */
  private static final List<Class<?>> CHECK_OPERATIONS =
      List.of(Mutator.class, SlotStack.class, Layout.class, CollectedHeap.class, World.class);

  private static final List<Class<?>> BARRIER_CONTEXTS =
      List.of(BarrierAccess.class, RememberingAccess.class);

  /** Where a field or a reference that a barrier has made up is found out. */
  private static final List<Class<?>> CHECK_BARRIERS =
      List.of(BarrierAccess.class, RememberingAccess.class, RememberedSet.class, Memory.class);

  private Misuse() {}

  /**
   * Whether the caller is to blame.
   *
   * @param frames our own, from the one that threw to the one that was called
   */
  public static boolean explains(Throwable thrown, List<StackTraceElement> frames) {
    return isRefusal(thrown)
        && (frames.stream().allMatch(frame -> isPublic(frame) || isIn(frame, CHECK_OPERATIONS))
            || isRefusedToBarrier(frames));
  }

  private static boolean isRefusal(Throwable thrown) {
    return thrown instanceof IndexOutOfBoundsException
        || thrown instanceof NullPointerException
        || thrown instanceof IllegalArgumentException
        || (thrown instanceof IllegalStateException && !(thrown instanceof FreedObjectException));
  }

  /** With a mutator among the frames, the caller is a workload, and the barrier is ours. */
  private static boolean isRefusedToBarrier(List<StackTraceElement> frames) {
    return isIn(frames.getFirst(), CHECK_BARRIERS)
        && frames.stream().anyMatch(frame -> isIn(frame, BARRIER_CONTEXTS))
        && frames.stream().noneMatch(frame -> isIn(frame, List.of(Mutator.class)));
  }

  private static boolean isPublic(StackTraceElement frame) {
    return PUBLIC_CLASS.matcher(frame.getClassName()).matches();
  }

  private static boolean isIn(StackTraceElement frame, List<Class<?>> types) {
    try {
      Class<?> type = Class.forName(frame.getClassName(), false, Misuse.class.getClassLoader());
      return types.stream().anyMatch(kind -> kind.isAssignableFrom(type));
    } catch (ClassNotFoundException generated) {
      return false;
    }
  }
}
