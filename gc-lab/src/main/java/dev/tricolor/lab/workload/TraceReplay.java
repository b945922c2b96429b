package dev.tricolor.lab.workload;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.Payloads;
import dev.tricolor.lab.workload.input.Trace;

/**
 * Replays a trace, whose threads are in a total order, on one mutator. A mutator has no addresses
 * to look objects up by, so each stays in a slot until the last step that names it. The trace has
 * been checked to keep it alive that long anyway.
 */
public final class TraceReplay implements Workload {
  private final Trace trace;

  TraceReplay(Trace trace) {
    this.trace = trace;
  }

  @Override
  public boolean hasEnd() {
    return true;
  }

  /** Always plays to the end, and leaves what survives in a global. The checksum counts objects. */
  @Override
  public long run(Mutator m, Worker worker) {
    var player = new SlotPlayer(m, worker);
    m.storeGlobal(GraphLoader.GLOBAL, player.empty); // An earlier replay's survivors would count.
    trace.play(player);
    player.publishRoots();
    m.collect(); // Even a trace too short to start a cycle then has one to verify.
    return trace.objects();
  }

  /** The bytes that the trace asked for in the objects that survive it. It can be called once. */
  public static long countLiveBytes(Mutator m) {
    int holder = m.push(3);
    int target = holder + 1;
    int top = holder + 2; // The objects still to be visited are in the slots above `target`.
    m.loadGlobal(top, GraphLoader.GLOBAL);
    long total = 0;
    while (top > target) {
      m.move(holder, top--);
      m.pop(1);
      for (int field = 0; field < m.fields(holder); field++) {
        m.load(target, holder, field);
        if (!m.isNull(target) && m.readLong(target, 0) != 0) {
          total += m.readLong(target, 0) - 1;
          m.writeLong(target, 0, 0);
          top = m.push(1);
          m.move(top, target);
        }
      }
    }
    return total;
  }

  private static final class SlotPlayer implements Trace.Player {
    private final Mutator m;
    private final Worker worker;
    private final int empty;
    private final IntIntHashMap objectSlots = new IntIntHashMap();
    private final IntArrayList rootSlots = new IntArrayList();
    private final IntStack freeSlots = new IntStack();

    SlotPlayer(Mutator m, Worker worker) {
      this.m = m;
      this.worker = worker;
      this.empty = m.push(1);
      objectSlots.put(Graph.NULL, empty);
    }

    /** The payload starts with the size asked for plus one, until it is counted. */
    @Override
    public void allocate(int object, int fields, long bytes) {
      worker.next();
      int slot = freeSlots.isEmpty() ? m.push(1) : freeSlots.pop();
      m.allocate(slot, fields, Math.max(Long.BYTES, Payloads.of(fields, bytes)));
      m.writeLong(slot, 0, bytes + 1L);
      objectSlots.put(object, slot);
    }

    @Override
    public void store(int holder, int field, int value) {
      worker.next();
      m.store(objectSlots.get(holder), field, objectSlots.get(value));
    }

    @Override
    public void setRoot(int cell, int value) {
      worker.next();
      while (cell >= rootSlots.size()) {
        rootSlots.add(m.push(1));
      }
      m.move(rootSlots.get(cell), objectSlots.get(value));
    }

    @Override
    public void forget(int object) {
      int slot = objectSlots.remove(object);
      m.clear(slot);
      freeSlots.push(slot);
    }

    void publishRoots() {
      int holder = m.push(1);
      m.allocate(holder, rootSlots.size(), 0);
      for (int cell = 0; cell < rootSlots.size(); cell++) {
        m.store(holder, cell, rootSlots.get(cell));
      }
      m.storeGlobal(GraphLoader.GLOBAL, holder);
    }
  }
}
