package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.internal.mark.GrayBuffer;
import dev.tricolor.concurrent.internal.mark.SharedWork;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.internal.space.Space;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** What marking starts from, and what its last pause must look at again. One thread at a time. */
public final class Roots {
  private final Space space;
  private final World world;
  private final int globals;
  private final GrayBuffer gray;
  private final ObjectList regrayed = new ObjectList();
  private final ObjectList unprotected = new ObjectList();
  private final IntConsumer shade;
  private final IntConsumer rescan = this::rescanIfMarked;
  private final IntPredicate survives;
  private boolean mailboxesScanned;
  private long stackBytes;
  private long rescanned;

  public Roots(Space space, World world, SharedWork shared, int globalCount) {
    this.space = space;
    this.world = world;
    this.globals = allocateGlobals(space, globalCount);
    this.gray = new GrayBuffer(space.marks(), shared);
    this.shade = gray::shade;
    this.survives = object -> !space.isCondemned(object);
  }

  /** The object whose fields are the globals. */
  public int globals() {
    return globals;
  }

  public ObjectList regrayed() {
    return regrayed;
  }

  public ObjectList unprotected() {
    return unprotected;
  }

  /** In the first pause. */
  void begin() {
    mailboxesScanned = false;
    stackBytes = 0;
    rescanned = 0;
    gray.shade(globals);
    for (MutatorState mutator : world.mutators()) {
      mutator.stack().forgetScan();
    }
  }

  /** Once in a cycle is enough: whatever is sent or received later is shaded on its way. */
  void scanMailboxes() {
    if (!mailboxesScanned) {
      for (MutatorState mutator : world.mutators()) {
        mutator.inbox().forEach(shade);
      }
      mailboxesScanned = true;
    }
  }

  /** The mutator is stopped. */
  void scanStack(MutatorState mutator) {
    if (!mutator.stack().isScanned()) {
      stackBytes += (long) mutator.stack().depth() * Layout.REFERENCE_BYTES;
    }
    mutator.stack().scan(gray);
  }

  /** The world is stopped. */
  void scanAllStacks() {
    for (MutatorState mutator : world.mutators()) {
      scanStack(mutator);
    }
  }

  /** The world is stopped. Scans the mailboxes and one stack, or returns false if none is left. */
  boolean scanNextStack() {
    boolean found = false;
    scanMailboxes();
    for (MutatorState mutator : world.mutators()) {
      if (!found && !mutator.stack().isScanned()) {
        scanStack(mutator);
        found = true;
      }
    }
    flush();
    return found;
  }

  /** In the last pause: queues the objects that changed behind the markers' backs. */
  void rescanObjects() {
    regrayed.forEach(rescan);
    regrayed.clear();
    unprotected.forEach(rescan);
  }

  /** Hands what was scanned to the markers. */
  void flush() {
    gray.flush();
  }

  /** Between marking and sweeping. */
  void forgetCondemned() {
    unprotected.retain(survives);
  }

  long stackBytes() {
    return stackBytes;
  }

  long globalBytes() {
    return (long) space.objects().fields(globals) * Layout.REFERENCE_BYTES;
  }

  long rescanned() {
    return rescanned;
  }

  private void rescanIfMarked(int object) {
    if (space.marks().isMarked(object)) {
      rescanned++;
      gray.add(object);
    }
  }

  private static int allocateGlobals(Space space, int count) {
    var allocator = new Allocator(space);
    int granules = Layout.granules(count, 0);
    int holder;
    if (granules > SizeClasses.MAX_SMALL_GRANULES) {
      holder = allocator.adopt(Objects.requireNonNull(allocator.tryReserve(granules)));
    } else {
      allocator.tryTakeSpan(granules);
      holder = allocator.tryAllocate(granules);
    }
    space.objects().initialize(holder, Kind.ORDINARY, count, 0);
    return holder;
  }
}
