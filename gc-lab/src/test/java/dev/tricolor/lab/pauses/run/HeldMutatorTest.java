package dev.tricolor.lab.pauses.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.workload.NamedWorkload;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Known delays, made on purpose, must come out of the measurements. */
class HeldMutatorTest {
  private static final long HELD_MILLIS = 100;
  private static final int OPERATIONS = 100;

  /** In its first operation one worker asks for a collection, and the other makes it wait. */
  private static final class Straggler implements Workload {
    private volatile boolean isAwayFromSafepoints;
    private volatile Thread collecting;

    @Override
    public long run(Mutator m, Worker worker) {
      worker.next();
      if (worker.index() == 0) {
        isAwayFromSafepoints = true;
        spinUntil(() -> collecting != null && collecting.getState() == Thread.State.WAITING);
        long start = System.nanoTime();
        spinUntil(() -> System.nanoTime() - start >= TimeUnit.MILLISECONDS.toNanos(HELD_MILLIS));
        m.safepoint();
      } else {
        spinUntil(() -> isAwayFromSafepoints);
        collecting = Thread.currentThread();
        m.collect();
      }
      for (int done = 1; done < OPERATIONS; done++) {
        worker.next();
      }
      return 0;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GO", "LUA", "STW"})
  void theTimeAwayFromASafepointShowsInThePauseAndInTheLatency(Collector collector) {
    var collecting = new AtomicInteger(-1);
    Observer whoAsked =
        new Observer() {
          @Override
          public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
            if (cause == DelayCause.COLLECT) {
              collecting.set(mutator);
            }
          }
        };

    RunResult result =
        Run.execute(config(new Straggler(), collector, 2_000), List.of(whoAsked), () -> false);

    DelayFigures figures = result.delays();
    double heldUs = HELD_MILLIS * 1e3;
    double runUs = result.wallMs() * 1e3 * 1.001;
    assertThat(figures.pauses().maxUs()).isBetween(heldUs, runUs);
    assertThat(figures.safepoint().maxUs()).isBetween(heldUs, figures.pauses().maxUs());
    assertThat(figures.slowestMutator()).isEqualTo(1 - collecting.get());
    assertThat(figures.utilisation()).contains(new DelayFigures.Window(100_000, 0));
    assertThat(figures.latency().count()).isEqualTo(2 * OPERATIONS);
    assertThat(figures.latency().maxUs()).isBetween(heldUs, runUs);
    // One falls due each millisecond, so the stall makes half of them at least half as late.
    assertThat(figures.latency().p50Us()).isGreaterThanOrEqualTo(heldUs / 2);
  }

  @Test
  void aMutatorThatWaitsForItsNextOperationHoldsUpNoPause() {
    var waiting = new AtomicBoolean();
    var collected = new AtomicBoolean();
    Workload workload =
        (m, worker) -> {
          if (worker.index() == 0) {
            worker.next();
            spinUntil(waiting::get);
            m.collect();
            collected.set(true);
          } else {
            waiting.set(true);
            worker.next();
          }
          return 0;
        };
    double onceADay = 1.0 / TimeUnit.DAYS.toSeconds(1);

    RunResult result =
        Run.execute(config(workload, Collector.GO, onceADay), List.of(), collected::get);

    assertThat(result.collections().cycles()).isEqualTo(1);
    assertThat(result.workload().operations()).isEqualTo(1);
  }

  private static RunConfig config(Workload workload, Collector collector, double rate) {
    return RunConfig.of(
        new NamedWorkload("test", workload),
        NamedBarrier.of(collector.barrier()),
        HeapConfig.builder().collector(collector).capacity(1 << 20).build(),
        2,
        null,
        Duration.ZERO,
        new Timing(rate, true, true),
        1);
  }

  private static void spinUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      Thread.yield();
    }
  }
}
