package dev.tricolor.lab.scaling.model;

import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.concurrent.internal.work.Thief;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.lab.door.ThreadWork;

/** Runs one real marker a step at a time, and charges its clock for what each step scanned. */
final class SimulatedThread {
  private static final long NEVER = -1;

  private final int index;
  private final WorkPool pool;
  private final Costs costs;
  private final TimedSupply supply;
  private final Marker marker;
  private boolean active;
  private long scanning;
  private long lastScan;
  private long idleSince = NEVER;

  SimulatedThread(int index, MarkingModel model, WorkPool pool, Costs costs) {
    this.index = index;
    this.pool = pool;
    this.costs = costs;
    supply = new TimedSupply(index, pool, new Thief(pool.policy, index, pool.deques.size()));
    marker = model.newMarker(supply, Tracer.BATCH);
  }

  int index() {
    return index;
  }

  long clock() {
    return supply.clock;
  }

  boolean isActive() {
    return active;
  }

  boolean hasBeenIdleFor(long picos, long now) {
    return idleSince == NEVER || now - idleSince > picos;
  }

  void begin(int holder) {
    pool.deques.get(index).push(new long[] {GrayEntry.of(holder)}, 1);
    marker.counters().scannedObjects--; // The holder is not one of the graph's objects.
    enter(0);
  }

  void enter(long time) {
    active = true;
    supply.clock = time;
  }

  void leave(long time) {
    active = false;
    idleSince = time;
    supply.clock = time;
  }

  void waitUntil(long time) {
    supply.clock = Math.max(supply.clock, time);
  }

  /** Returns false if the marker has looked everywhere and found nothing. */
  boolean step() {
    long before = marker.counters().scannedObjects;
    long bytes = marker.step(Long.MAX_VALUE);
    if (bytes == Marker.NO_WORK) {
      return supply.isSearching();
    }
    pool.dequeChanged(index);
    long picos = costs.scanPicos(marker.counters().scannedObjects - before, bytes);
    scanning += picos;
    supply.clock += picos;
    lastScan = supply.clock;
    return true;
  }

  long lastScan() {
    return lastScan;
  }

  MarkerFigures figures(long lastScanOfAll, long end) {
    return MarkerFigures.of(
        ThreadWork.take(marker.counters()),
        scanning / Costs.PICOS_PER_MS,
        lastScanOfAll / Costs.PICOS_PER_MS,
        end / Costs.PICOS_PER_MS);
  }
}
