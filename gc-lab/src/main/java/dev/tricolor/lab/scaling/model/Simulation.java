package dev.tricolor.lab.scaling.model;

import dev.tricolor.concurrent.Stealing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Runs any number of real markers on one thread, in virtual time: the marker whose clock is
 * earliest takes the next step. The same arguments always give the same result.
 */
final class Simulation {
  /** An idle marker spins for about this long before it parks. */
  private static final long SPIN_PICOS = Costs.picos(20_000);

  private final WorkPool pool;
  private final long stealPicos;
  private final long wakePicos;
  private final Contended termination;
  private final List<SimulatedThread> markers;
  private final List<SimulatedThread> idle = new ArrayList<>();
  private final PriorityQueue<SimulatedThread> running =
      new PriorityQueue<>(
          Comparator.comparingLong(SimulatedThread::clock)
              .thenComparingInt(SimulatedThread::index));
  private int active;

  Simulation(MarkingModel model, int count, Stealing policy, int dequeCapacity, Costs costs) {
    stealPicos = Costs.picos(costs.stealNs());
    wakePicos = Costs.picos(costs.wakeNs());
    pool = new WorkPool(count, dequeCapacity, policy, stealPicos);
    termination = new Contended(0, stealPicos);
    markers =
        IntStream.range(0, count)
            .mapToObj(i -> new SimulatedThread(i, model, pool, costs))
            .toList();
  }

  /** Marks from the object that holds the roots, and returns when that ends. */
  long run(int holder) {
    SimulatedThread leader = markers.getFirst();
    leader.begin(holder);
    active = 1;
    running.add(leader);
    idle.addAll(markers.subList(1, markers.size()));
    long now = 0;
    while (active > 0 || pool.hasWorkToTake()) {
      SimulatedThread marker = running.remove();
      now = Math.max(now, step(marker));
    }
    // The leader ends the phase, so it must hear from the last marker to finish.
    return leader.clock() == now ? now : now + wakingTime(leader, now);
  }

  List<MarkerFigures> figures(long end) {
    long lastScan = markers.stream().mapToLong(SimulatedThread::lastScan).max().orElseThrow();
    return markers.stream().map(marker -> marker.figures(lastScan, end)).toList();
  }

  /** Returns when the marker has left the termination protocol, or 0 if it has not. */
  private long step(SimulatedThread marker) {
    long now = marker.clock();
    if (!marker.isActive()) {
      if (pool.hasWorkToTake()) {
        active++;
        marker.enter(termination.update(marker.index(), now));
        running.add(marker);
      } else {
        idle.add(marker);
      }
      return 0;
    }
    boolean goesOn = marker.step();
    if (pool.hasWorkToTake()) {
      for (SimulatedThread waiting : idle) {
        waiting.waitUntil(now + wakingTime(waiting, now));
        running.add(waiting);
      }
      idle.clear();
    }
    if (!goesOn) {
      active--;
      marker.leave(termination.update(marker.index(), marker.clock()));
    }
    running.add(marker);
    return goesOn ? 0 : marker.clock();
  }

  private long wakingTime(SimulatedThread marker, long now) {
    return marker.hasBeenIdleFor(SPIN_PICOS, now) ? wakePicos : stealPicos;
  }
}
