package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The spans that were last chosen for relocation, each with its table, the emptiest first. */
public final class RelocationSet {
  private final Memory entries;
  private final Signal changed;
  // Mutators look at these only for a bad reference. None is left between the end of marking and
  // the pause that starts relocation, which is when they change.
  private final List<ForwardingTable> tables = new ArrayList<>();
  private @Nullable ForwardingTable[] bySpan = {};
  private int size;
  private long usedBytes;
  private long heldBytes;

  RelocationSet(Space space, Threads threads) {
    this.entries =
        space.newScratch(space.objects().memory().size() / Layout.GRANULE_BYTES * Integer.BYTES);
    this.changed = new Signal(threads);
  }

  void add(Span span) {
    if (size == tables.size()) {
      tables.add(new ForwardingTable(entries, changed));
    }
    if (span.index() >= bySpan.length) {
      bySpan = Arrays.copyOf(bySpan, 2 * span.index());
    }
    ForwardingTable table = tables.get(size++);
    usedBytes = table.open(usedBytes, span.slot(0), span.slots(), span.slotGranules());
    heldBytes = Math.max(heldBytes, usedBytes);
    bySpan[span.index()] = table;
  }

  /** Not before the next marking has healed every live reference. */
  public void drop() {
    while (size > 0) {
      bySpan[tables.get(--size).spanIndex()] = null;
    }
    if (heldBytes > 2 * usedBytes) {
      entries.release(usedBytes, heldBytes - usedBytes);
      heldBytes = usedBytes;
    }
    usedBytes = 0;
  }

  int size() {
    return size;
  }

  ForwardingTable table(int number) {
    return tables.get(number);
  }

  /** Null if the object's span was not chosen. */
  @Nullable ForwardingTable tableOf(int object) {
    int index = Span.indexOf(object);
    return index < bySpan.length ? bySpan[index] : null;
  }

  /**
   * Where a reference leads that was marked before these spans were chosen, or null if its object
   * has yet to move. The span may have been reused, so what lies there says nothing.
   */
  int forward(int object) {
    ForwardingTable table = tableOf(object);
    return table == null ? object : table.findAcquire(object);
  }
}
