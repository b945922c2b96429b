package dev.tricolor.lab.scaling;

import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.work.Thief;
import dev.tricolor.lab.workload.graph.Graph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Marks a graph with any number of markers on one thread, in virtual time: the marker whose clock
 * is earliest takes the next step. The same arguments always give the same result.
 */
final class Simulation {
  /** An idle marker spins for about this long before it parks. */
  private static final long SPIN_PICOS = Costs.picos(20_000);

  private final GrayWork work;
  private final VirtualSupply supply;
  private final long stealPicos;
  private final long wakePicos;
  private final Contended termination;
  private final List<VirtualMarker> markers;
  private final List<VirtualMarker> idle = new ArrayList<>();
  private final PriorityQueue<VirtualMarker> running =
      new PriorityQueue<>(
          Comparator.comparingLong(VirtualMarker::clock).thenComparingInt(VirtualMarker::index));
  private int active;

  private Simulation(Graph graph, int count, Stealing policy, int dequeCapacity, Costs costs) {
    work = new GrayWork(graph, costs);
    stealPicos = Costs.picos(costs.stealNs());
    wakePicos = Costs.picos(costs.wakeNs());
    supply = new VirtualSupply(count, dequeCapacity, policy, stealPicos);
    termination = new Contended(0, stealPicos);
    markers =
        IntStream.range(0, count)
            .mapToObj(i -> new VirtualMarker(i, new Thief(policy, i, count), work, supply))
            .toList();
  }

  static Marking run(Graph graph, int markers, Stealing policy, int dequeCapacity, Costs costs) {
    return new Simulation(graph, markers, policy, dequeCapacity, costs).run();
  }

  private Marking run() {
    VirtualMarker leader = markers.getFirst();
    leader.begin(work.firstEntry());
    active = 1;
    running.add(leader);
    idle.addAll(markers.subList(1, markers.size()));
    long now = 0;
    while (active > 0 || supply.hasWorkToTake()) {
      VirtualMarker marker = running.remove();
      now = Math.max(now, step(marker));
    }
    // The leader ends the phase, so it must hear from the last marker to finish.
    long end = leader.clock() == now ? now : now + wakingTime(leader, now);
    return new Marking(
        work.marked(),
        end / Costs.PICOS_PER_MS,
        markers.stream().map(marker -> marker.figures(end)).toList());
  }

  /** Returns when the marker has left the termination protocol, or 0 if it has not. */
  private long step(VirtualMarker marker) {
    long now = marker.clock();
    if (!marker.isActive()) {
      if (supply.hasWorkToTake()) {
        active++;
        marker.enter(termination.update(marker.index(), now));
        running.add(marker);
      } else {
        idle.add(marker);
      }
      return 0;
    }
    boolean goesOn = marker.step();
    if (supply.hasWorkToTake()) {
      for (VirtualMarker waiting : idle) {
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

  private long wakingTime(VirtualMarker marker, long now) {
    return marker.hasBeenIdleFor(SPIN_PICOS, now) ? wakePicos : stealPicos;
  }
}
