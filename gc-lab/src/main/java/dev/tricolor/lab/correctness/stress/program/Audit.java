package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.result.Quantities;
import java.util.BitSet;

/**
 * An episode's last check, once its mutators have gone. Everything that the globals lead to must be
 * as the record says, and when they are cleared, all of it must be freed.
 */
final class Audit {
  /** A collector may take more than one cycle to free an object, but not for ever. */
  private static final int MOST_CYCLES_TO_FREE = 4;

  private static final int HOLDERS_OF_GLOBALS = 1;
  private static final int HOLDER = 0;

  private final EpisodeState episode;
  private final HeapRecord record;
  private final long spansWhenEmpty;
  private final BitSet seen = new BitSet();

  /** The heap is still empty. */
  Audit(EpisodeState episode, HeapRecord record) {
    this.episode = episode;
    this.record = record;
    this.spansWhenEmpty = episode.heap().spans().inUse();
  }

  void run() {
    try (Mutator mutator = episode.heap().attach()) {
      var stack = new CheckedMutator(mutator, record, episode.heap()::cyclesStarted);
      stack.growTo(HOLDER + 1);
      for (int global = 0; global < record.globals().fields; global++) {
        stack.loadGlobal(push(stack), global);
        keepIfNew(stack);
        walk(stack);
        stack.clear(HOLDER);
        stack.storeGlobal(global, HOLDER);
      }
    }
    episode.addToChecksum(seen.cardinality());
    expectAllFreed();
  }

  /** The slots above the holder's are the objects that have yet to be looked into. */
  private void walk(CheckedMutator stack) {
    while (stack.depth() > HOLDER + 1) {
      stack.move(HOLDER, stack.depth() - 1);
      stack.loadWeak(stack.depth() - 1, HOLDER);
      stack.popTo(stack.depth() - 1);
      stack.readPayload(HOLDER);
      for (int field = 0; field < stack.get(HOLDER).fields; field++) {
        stack.load(push(stack), HOLDER, field);
        keepIfNew(stack);
      }
    }
  }

  private static int push(CheckedMutator stack) {
    stack.growTo(stack.depth() + 1);
    return stack.depth() - 1;
  }

  private void keepIfNew(CheckedMutator stack) {
    int id = stack.get(stack.depth() - 1).id();
    if (id <= 0 || seen.get(id)) {
      stack.popTo(stack.depth() - 1);
    } else {
      seen.set(id);
    }
  }

  private void expectAllFreed() {
    for (int cycles = 1; ; cycles++) {
      CycleReport cycle = episode.collect();
      long objects = cycle.sizes().liveObjects() - HOLDERS_OF_GLOBALS;
      long spans = cycle.spans().inUse() - spansWhenEmpty;
      if (objects <= 0 && spans <= 0) {
        return;
      }
      if (cycles == MOST_CYCLES_TO_FREE) {
        String left =
            Quantities.format(
                "%s and %s are still in use, %d full cycles after the last root was cleared",
                Quantities.count(objects, "object"), Quantities.count(spans, "span"), cycles);
        throw new ViolationException(Violation.inWords(cycle.number(), Violation.Rule.LEAK, left));
      }
    }
  }
}
