package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.concurrent.internal.work.SharedWork;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Space;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/** What marking starts from, and what its last pause must look at again. One thread at a time. */
public final class MarkRoots {
  private final Marks marks;
  private final ObjectSpace objects;
  private final World world;
  private final SharedWork shared;
  private final TraceTally tally;
  private final GrayBuffer gray;
  private final IntUnaryOperator shade;
  private final IntConsumer rescan = this::rescanIfMarked;
  private boolean mailboxesScanned;
  private long rescannedFields;

  public MarkRoots(Space space, World world, SharedWork shared, TraceTally tally) {
    this.shared = shared;
    this.marks = space.marks();
    this.objects = space.objects();
    this.world = world;
    this.tally = tally;
    this.gray = new GrayBuffer(marks, shared);
    this.shade =
        object -> {
          gray.shade(object);
          return object;
        };
  }

  /** In the first pause. */
  public void begin(int globals) {
    mailboxesScanned = false;
    gray.shade(globals);
    for (MutatorState mutator : world.mutators()) {
      mutator.forgetScan();
    }
  }

  /** Once in a cycle is enough: whatever is sent or received later is shaded on its way. */
  public void scanMailboxes() {
    if (!mailboxesScanned) {
      for (MutatorState mutator : world.mutators()) {
        mutator.inbox().update(shade);
      }
      mailboxesScanned = true;
    }
  }

  /** The mutator is stopped. */
  public void scanStack(MutatorState mutator) {
    if (!mutator.isScanned()) {
      tally.stackBytes.addAndGet((long) mutator.depth() * Layout.REFERENCE_BYTES);
    }
    mutator.scan(shade);
  }

  /** The world is stopped. */
  public void scanAll() {
    scanMailboxes();
    for (MutatorState mutator : world.mutators()) {
      scanStack(mutator);
    }
  }

  /** The world is stopped. Scans the mailboxes and one stack, and says whether another is left. */
  boolean scanNextStack() {
    int unscanned = 0;
    scanMailboxes();
    for (MutatorState mutator : world.mutators()) {
      if (!mutator.isScanned() && unscanned++ == 0) {
        scanStack(mutator);
      }
    }
    flush();
    return unscanned > 1;
  }

  /** In a pause: queues marked objects that may have changed behind the markers' backs. */
  public void rescan(ObjectList changed) {
    rescannedFields = 0;
    changed.forEach(rescan);
    world.events().work().addToPause(Work.REMEMBERED_FIELDS, rescannedFields);
  }

  /**
   * Stops each mutator in turn to flush its barrier's buffer, and says whether any held something.
   */
  public boolean flushingBringsWork() {
    long published = shared.published();
    world.flushEach();
    return shared.published() != published;
  }

  /** Hands what was scanned to the markers. */
  public void flush() {
    gray.flush();
  }

  private void rescanIfMarked(int object) {
    if (marks.isMarked(object)) {
      tally.rescanned.setPlain(tally.rescanned.getPlain() + 1);
      rescannedFields += objects.fields(object);
      gray.add(object);
    }
  }
}
