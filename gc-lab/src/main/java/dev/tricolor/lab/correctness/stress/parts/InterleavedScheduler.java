package dev.tricolor.lab.correctness.stress.parts;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import dev.tricolor.lab.correctness.stress.schedule.Turns;
import dev.tricolor.lab.door.Labels;
import java.util.function.BooleanSupplier;

/**
 * Hands the collector's points and waits to an interleaver.
 *
 * @param finest the smallest steps that the collector's threads are held back between
 */
record InterleavedScheduler(Interleaver interleaver, Grain finest) implements Scheduler {
  @Override
  public Thread start(String name, Runnable body) {
    return interleaver.start(name, body);
  }

  @Override
  public boolean spin(int round) {
    return interleaver instanceof Turns turns ? turns.spin() : Scheduler.super.spin(round);
  }

  @Override
  public boolean takesTurns() {
    return interleaver instanceof Turns;
  }

  @Override
  public boolean awaitTurn(BooleanSupplier ready) {
    return ((Turns) interleaver).awaitTurn(ready);
  }

  @Override
  public void reach(Point point) {
    if (point.grain == Grain.PHASE) {
      interleaver.beforePhase(Labels.of(point));
    } else if (point.grain == Grain.WINDOW) {
      interleaver.stepBefore(() -> false);
    } else if (point.grain.compareTo(finest) <= 0) {
      interleaver.step();
    }
  }
}
