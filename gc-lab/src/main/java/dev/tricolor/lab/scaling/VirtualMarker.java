package dev.tricolor.lab.scaling;

import com.carrotsearch.hppc.LongArrayList;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import dev.tricolor.concurrent.internal.work.Thief;
import dev.tricolor.concurrent.internal.work.TracerCounters;
import dev.tricolor.lab.door.ThreadWork;

/**
 * {@link Marker}'s loop cut into steps, with a clock. What one step finds is offered only in the
 * next, so that nobody can take it before the scan has taken its time.
 */
final class VirtualMarker {
  /** A thief tries a few empty deques in one step, or a thousand thieves would take minutes. */
  private static final int ATTEMPTS_PER_EXTRA_LOOK = 32;

  private static final long NEVER = -1;

  private final int index;
  private final Thief thief;
  private final GrayWork work;
  private final VirtualSupply supply;
  private final TracerCounters counters = new TracerCounters();
  private final LongArrayList held = new LongArrayList();
  private final LongArrayList batch = new LongArrayList();
  private final LongArrayList far = new LongArrayList();
  private final LongArrayList targets = new LongArrayList();
  private int scanned;
  private long allowance;
  private int attemptsLeft;
  private boolean active;
  private long clock;
  private long scanning;
  private long lastScan;
  private long idleSince = NEVER;

  VirtualMarker(int index, Thief thief, GrayWork work, VirtualSupply supply) {
    this.index = index;
    this.thief = thief;
    this.work = work;
    this.supply = supply;
  }

  int index() {
    return index;
  }

  long clock() {
    return clock;
  }

  boolean isActive() {
    return active;
  }

  boolean hasBeenIdleFor(long picos, long now) {
    return idleSince == NEVER || now - idleSince > picos;
  }

  void begin(long entry) {
    held.add(entry);
    enter(0);
  }

  void enter(long time) {
    active = true;
    attemptsLeft = thief.attempts();
    clock = time;
  }

  void leave(long time) {
    active = false;
    idleSince = time;
    clock = time;
  }

  void waitUntil(long time) {
    clock = Math.max(clock, time);
  }

  /** Returns false if the marker has looked everywhere and found nothing. */
  boolean step() {
    if (scanned == batch.size()) {
      if (2 * held.size() < Marker.BATCH) {
        supply.pop(index, held, Marker.BATCH - held.size());
      }
      if (held.isEmpty()) {
        return lookElsewhere();
      }
      takeBatch();
    }
    offerHeld();
    do {
      scan(batch.get(scanned++));
    } while (scanned < batch.size() && held.size() + far.size() < 96);
    work.shadeAll(far, held);
    lastScan = clock;
    return true;
  }

  MarkerFigures figures(long end) {
    return MarkerFigures.of(
        ThreadWork.take(counters),
        scanning / Costs.PICOS_PER_MS,
        lastScan / Costs.PICOS_PER_MS,
        end / Costs.PICOS_PER_MS);
  }

  private void takeBatch() {
    int spare = Math.max(0, held.size() - Marker.BATCH);
    batch.elementsCount = 0;
    batch.add(held.buffer, spare, held.size() - spare);
    held.elementsCount = spare;
    scanned = 0;
    allowance = Marker.NEAR_BYTES;
    attemptsLeft = thief.attempts();
  }

  private void scan(long entry) {
    if (work.isWide(entry)) {
      charge(entry);
      work.split(entry, held);
      work.addTargets(entry, far);
      return;
    }
    int bottom = held.size();
    held.add(entry);
    do {
      scanNearby(held.removeLast());
    } while (held.size() > bottom
        && allowance > 0
        && !work.isWide(held.get(held.size() - 1))
        && held.size() - 1 + far.size() < 96);
  }

  /** Leaves the closest white target on top, as the real loop does. */
  private void scanNearby(long object) {
    charge(object);
    work.addTargets(object, targets);
    long next = GrayDeque.NOTHING;
    for (int i = 0; i < targets.size(); i++) {
      long target = targets.get(i);
      if (!work.isNear(target, object)) {
        far.add(target);
      } else if (work.tryShade(target)) {
        if (next == GrayDeque.NOTHING) {
          next = target;
        } else if (work.liesBefore(target, object)) {
          held.add(next);
          next = target;
        } else {
          held.add(target);
        }
      }
    }
    targets.elementsCount = 0;
    if (next != GrayDeque.NOTHING) {
      held.add(next);
    }
  }

  private void charge(long entry) {
    long picos = work.picos(entry);
    clock += picos;
    scanning += picos;
    allowance -= work.bytes(entry);
    counters.scannedObjects += work.isObject(entry) ? 1 : 0;
  }

  private void offerHeld() {
    int pushed = thief.sharesAll() ? 0 : supply.push(index, held, held.size());
    counters.dequeHighWater = Math.max(counters.dequeHighWater, supply.size(index));
    if (pushed < held.size()) {
      counters.overflows += thief.sharesAll() ? 0 : 1;
      clock = supply.share(index, held, pushed, held.size(), clock);
    }
    held.elementsCount = 0;
  }

  private boolean lookElsewhere() {
    if (attemptsLeft == thief.attempts() && supply.hasShared()) {
      clock = supply.takeShared(index, held, Marker.BATCH, clock);
      return true;
    }
    if (attemptsLeft == 0) {
      return false;
    }
    int looks = Math.min(attemptsLeft, 1 + thief.attempts() / ATTEMPTS_PER_EXTRA_LOOK);
    for (; looks > 0 && held.isEmpty(); looks--) {
      trySteal();
    }
    return true;
  }

  private void trySteal() {
    attemptsLeft--;
    counters.stealsTried++;
    int victim = thief.nextVictim(supply::size);
    int size = supply.size(victim);
    if (size == 0) {
      clock += supply.stealPicos();
    } else {
      counters.stealsWon++;
      int count = Math.min(thief.amount(size), Marker.MAX_TAKEN);
      clock = supply.steal(index, victim, held, count, clock);
    }
  }
}
