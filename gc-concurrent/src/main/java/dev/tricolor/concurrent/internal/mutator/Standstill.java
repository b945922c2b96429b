package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.concurrent.internal.thread.Events;

/**
 * Times a pause as a program feels it: from the request until the last mutator that was waiting for
 * it runs again. If the next pause comes first, this one ends there, so no time counts twice.
 */
final class Standstill {
  private final Events events;
  private long number;
  private long cycle;
  private long start;
  private int waiting;

  Standstill(Events events) {
    this.events = events;
  }

  synchronized void begin(long time) {
    if (waiting > 0) {
      end(time);
    }
    number++;
    start = time;
  }

  /** Just before the release, while no mutator can go on. */
  synchronized void awaitResuming(MutatorState[] mutators, long ofCycle) {
    cycle = ofCycle;
    // One for the thread that ends the pause.
    waiting = 1;
    for (MutatorState mutator : mutators) {
      if (mutator.waitsOutPause) {
        mutator.owedStandstill = number;
        waiting++;
      }
    }
  }

  synchronized void released() {
    resumed(number);
  }

  synchronized void resumed(long standstill) {
    if (standstill == number && waiting > 0 && --waiting == 0) {
      end(events.now());
    }
  }

  private void end(long time) {
    waiting = 0;
    events.stopped(cycle, start, Math.max(0, time - start));
  }
}
