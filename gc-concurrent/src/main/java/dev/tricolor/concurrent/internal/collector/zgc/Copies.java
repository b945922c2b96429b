package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Relocates one object, for a mutator or a worker. Several may try at once, and one copy wins. */
public class Copies {
  private final ObjectSpace objects;
  private final Scheduler scheduler;
  // For the verifier: each object and a copy of it, the losing ones too.
  private final @Nullable ObjectList log;
  private final AtomicLong lostRaces = new AtomicLong();

  public Copies(ObjectSpace objects, Scheduler scheduler, @Nullable ObjectList log) {
    this.objects = objects;
    this.scheduler = scheduler;
    this.log = log;
  }

  protected Copies(Copies original) {
    this(original.objects, original.scheduler, original.log);
  }

  /**
   * Returns where the object is from now on. No mutator writes to it meanwhile, since none can have
   * its old address.
   */
  public final int relocate(ForwardingTable table, int object, int room) {
    objects.copy(object, room, table.slotGranules());
    if (log != null) {
      log.addPair(object, room);
    }
    scheduler.reach(Point.AFTER_COPY);
    int winner = table.enter(object, room);
    return winner == room ? room : lose(room, winner);
  }

  /** The copy is garbage, for the next cycle to free. */
  protected int lose(int copy, int winner) {
    lostRaces.incrementAndGet();
    return winner;
  }

  final long lostRaces() {
    return lostRaces.get();
  }
}
