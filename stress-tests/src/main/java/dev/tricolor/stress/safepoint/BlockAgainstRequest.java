package dev.tricolor.stress.safepoint;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.thread.Safepoint;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Stagger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * A running mutator blocks just as the collector asks it to stop and goes to sleep on it. The
 * result is whether the collector had to wait, and whether it then went on with a stopped mutator.
 */
@Outcome(id = "false, true", expect = ACCEPTABLE, desc = "The mutator had blocked already.")
@Outcome(id = "true, true", expect = ACCEPTABLE, desc = "The mutator woke the collector.")
public abstract class BlockAgainstRequest extends Race {
  /** Parks without spinning first, so that every wait needs its signal. */
  private static final class Sleepy implements Scheduler {
    boolean waited;

    @Override
    public boolean spin(int round) {
      waited = true;
      return false;
    }
  }

  /** A lost wake-up has no outcome here: the test hangs, which fails the gate. */
  @JCStressTest
  @JCStressMeta(BlockAgainstRequest.class)
  @Outcome(
      id = ".*, false",
      expect = FORBIDDEN,
      desc = "The collector missed the mutator's last write.")
  @State
  public static class Shipped extends BlockAgainstRequest {
    private final Sleepy scheduler = new Sleepy();
    private final Safepoint safepoint = new Safepoint(new Threads(scheduler));
    private boolean written;

    public Shipped() {
      safepoint.leaveBlocked();
    }

    @Actor
    public void mutator() {
      meet();
      Stagger.briefly();
      written = true;
      safepoint.enterBlocked();
    }

    @Actor
    public void collector(ZZ_Result result) {
      meet();
      safepoint.hold();
      safepoint.awaitBlocked();
      result.r1 = scheduler.waited;
      result.r2 = written;
    }
  }

  /** Decides whether to signal before it blocks. It records the sleep that would never end. */
  @JCStressTest
  @JCStressMeta(BlockAgainstRequest.class)
  @Outcome(
      id = "true, false",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The collector sleeps, and no signal comes.")
  @State
  public static class CheckThenBlock extends BlockAgainstRequest {
    private volatile boolean held;
    private volatile boolean blocked;
    private boolean signals;

    @Actor
    public void mutator() {
      meet();
      signals = held;
      blocked = true;
    }

    @Actor
    public void collector(ZZ_Result result) {
      meet();
      held = true;
      result.r1 = !blocked;
    }

    @Arbiter
    public void judge(ZZ_Result result) {
      result.r2 = !result.r1 || signals;
    }
  }
}
