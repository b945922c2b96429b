package dev.tricolor.stress.safepoint;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.thread.Safepoint;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.stress.Race;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * A blocked mutator wakes just as the collector asks it to stop. The result is whether it runs, and
 * whether the collector counts it as stopped.
 */
@Outcome(id = "true, false", expect = ACCEPTABLE, desc = "It woke first, and is waited for.")
@Outcome(id = "false, true", expect = ACCEPTABLE, desc = "The request came first, and holds it.")
public abstract class WakeAgainstRequest extends Race {
  @JCStressTest
  @JCStressMeta(WakeAgainstRequest.class)
  @Outcome(
      id = "true, true",
      expect = FORBIDDEN,
      desc = "It runs while its stack is being scanned.")
  @State
  public static class Shipped extends WakeAgainstRequest {
    private final Safepoint safepoint = new Safepoint(new Threads(Scheduler.SYSTEM));

    @Actor
    public void mutator(ZZ_Result result) {
      meet();
      result.r1 = safepoint.tryLeaveBlocked();
    }

    @Actor
    public void collector(ZZ_Result result) {
      meet();
      safepoint.hold();
      result.r2 = safepoint.isBlocked();
    }
  }

  /** Looks for a request and wakes in two steps. */
  @JCStressTest
  @JCStressMeta(WakeAgainstRequest.class)
  @Outcome(
      id = "true, true",
      expect = ACCEPTABLE_INTERESTING,
      desc = "It runs while its stack is being scanned.")
  @State
  public static class CheckThenWake extends WakeAgainstRequest {
    private volatile boolean held;
    private volatile boolean blocked = true;

    @Actor
    public void mutator(ZZ_Result result) {
      meet();
      if (!held) {
        blocked = false;
        result.r1 = true;
      }
    }

    @Actor
    public void collector(ZZ_Result result) {
      meet();
      held = true;
      result.r2 = blocked;
    }
  }
}
