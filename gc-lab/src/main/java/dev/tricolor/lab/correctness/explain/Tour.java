package dev.tricolor.lab.correctness.explain;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.lab.correctness.stress.program.DirectedProgram;
import dev.tricolor.lab.correctness.stress.program.Verb;
import dev.tricolor.lab.correctness.stress.story.HeapSnapshot;
import dev.tricolor.lab.correctness.stress.story.RunRecorder;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.workload.graph.Graph;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * The program that a collector is watched on. It builds a graph and has it collected, and then goes
 * on to provoke whatever the collector says that it does. It tells nothing itself.
 */
final class Tour {
  /** No collector here needs more to make an object old, to move it, or to free it. */
  private static final int MOST_CYCLES = 4;

  private static final int MOST_MOMENTS_BETWEEN_MOVES = 3;

  // The slots: a root of the graph, and two for the objects that come later.
  private static final int HOLDER = 0;
  private static final int FIRST = 1;
  private static final int SECOND = 2;

  private static final Runnable NOTHING = () -> {};

  private final MoveScript script;
  private final Graph graph;
  private final HeapConfig config;
  private final CollectorFacts collector;
  private final DirectedProgram.Controls mutator;
  private final RunRecorder recorder;
  private final SplittableRandom random;
  private boolean hasPromoted;

  Tour(
      MoveScript script,
      HeapConfig config,
      DirectedProgram.Controls mutator,
      RunRecorder recorder,
      SplittableRandom random) {
    this.script = script;
    this.graph = script.modelGraph().file().graph();
    this.config = config;
    this.collector = CollectorFacts.of(config.collector());
    this.mutator = mutator;
    this.recorder = recorder;
    this.random = random;
  }

  /** The roots, and one more. */
  static int globalsFor(Graph graph) {
    return graph.roots().length + 1;
  }

  void run() {
    collectTheGraph();
    if (collector.counts()) {
      dropAChainAndARing();
    } else if (collector.isGenerational()) {
      storeYoungIntoOld();
    }
    if (collector.hasMarkingBarrier() || collector.isConcurrent()) {
      raceTheMarker();
    }
    if (collector.movesUnder(config) && !(collector.copies() && collector.isGenerational())) {
      leaveAHole();
    }
    for (int i = 0; i < MOST_CYCLES && !recorder.now().garbage(Set.of()).isEmpty(); i++) {
      collect(Verb.REQUEST_CYCLE, NOTHING);
    }
  }

  private void collectTheGraph() {
    List<String> names = script.modelGraph().names();
    int firstGarbage = script.modelGraph().slots();
    recorder.lookAway();
    int held = build(names, firstGarbage);
    recorder.startAnew(
        "mutator 0", "Mutator 0 has built the graph, and stored its roots in the globals.");
    for (int slot = firstGarbage; slot < held; slot++) {
      perform(Verb.CLEAR, slot);
    }
    // An example's moves are made for a cycle that marks everything.
    collect(
        firstGarbage > 0 ? Verb.REQUEST_CYCLE : Verb.TRIGGER_CYCLE,
        () -> script.script().accept(new WatchedMoves(mutator, recorder, names)));
    clearSlots(0);
  }

  /**
   * Each object has one field more than in the graph. The stack is left with the example's objects
   * and, from {@code firstGarbage} on, with enough to keep the rest. Returns where those end.
   */
  private int build(List<String> names, int firstGarbage) {
    int base = firstGarbage + graph.objects();
    for (int object = 0; object < graph.objects(); object++) {
      allocate(base + object, graph.fields(object) + 1);
    }
    for (int object = 0; object < graph.objects(); object++) {
      for (int field = 0; field < graph.fields(object); field++) {
        if (graph.target(object, field) != Graph.NULL) {
          perform(Verb.STORE, base + object, field, base + graph.target(object, field));
        }
      }
    }
    int[] roots = graph.roots();
    for (int root = 0; root < roots.length; root++) {
      perform(Verb.STORE_GLOBAL, root, base + roots[root]);
    }
    Set<Integer> kept = new HashSet<>();
    List<String> held = script.modelGraph().held();
    for (int slot = 0; slot < held.size(); slot++) {
      kept.add(names.indexOf(held.get(slot)) + 1);
      perform(Verb.MOVE, slot, base + names.indexOf(held.get(slot)));
    }
    int slot = firstGarbage;
    HeapSnapshot built = recorder.now().withoutStacks();
    for (int object = 0; object < graph.objects(); object++) {
      if (built.garbage(kept).contains(object + 1)) {
        kept.add(object + 1);
        perform(Verb.MOVE, slot++, base + object);
      }
    }
    perform(Verb.POP, slot);
    return slot;
  }

  private void dropAChainAndARing() {
    hangAChain(/* leadsBack= */ true);
    perform(Verb.STORE_NULL, HOLDER, spareField());
    allocate(FIRST, 1);
    allocate(SECOND, 1);
    perform(Verb.STORE, FIRST, 0, SECOND);
    perform(Verb.STORE, SECOND, 0, FIRST);
    clearSlots(FIRST);
  }

  /** The young one grows old too, gets a young one of its own, and dies where no minor looks. */
  private void storeYoungIntoOld() {
    int toGrowOld = 1;
    while (toGrowOld < MOST_CYCLES && !hasPromoted) {
      collect(Verb.TRIGGER_CYCLE, NOTHING);
      toGrowOld++;
    }
    holdARoot();
    allocate(FIRST, 1);
    perform(Verb.STORE, HOLDER, spareField(), FIRST);
    clearSlots(FIRST);
    for (int i = 0; i < toGrowOld; i++) {
      collect(Verb.TRIGGER_CYCLE, NOTHING);
    }
    perform(Verb.LOAD, FIRST, HOLDER, spareField());
    allocate(SECOND, 1);
    perform(Verb.STORE, FIRST, 0, SECOND);
    clearSlots(FIRST);
    perform(Verb.STORE_NULL, HOLDER, spareField());
    collect(Verb.TRIGGER_CYCLE, NOTHING);
  }

  /** Allocates during marking, and moves the end of a chain behind the marker as it comes to it. */
  private void raceTheMarker() {
    int link = hangAChain(/* leadsBack= */ false);
    collect(
        Verb.REQUEST_CYCLE,
        () -> {
          BooleanSupplier isAtChain = () -> recorder.now().isReached(link);
          letTheCollectorRun(isAtChain);
          allocate(FIRST, 1);
          mutator.await(isAtChain);
          perform(Verb.LOAD, FIRST, HOLDER, spareField());
          perform(Verb.LOAD, SECOND, FIRST, 0);
          perform(Verb.STORE, HOLDER, spareField(), SECOND);
          perform(Verb.STORE_NULL, FIRST, 0);

          clearSlots(FIRST);
        });
  }

  /** Puts garbage before a live object, and collects until that has moved. */
  private void leaveAHole() {
    holdARoot();
    allocate(FIRST, 1);
    allocate(SECOND, 1);
    perform(Verb.STORE, HOLDER, spareField(), SECOND);
    int live = mutator.stack().get(SECOND).id();
    clearSlots(FIRST);
    int address = recorder.now().addressOf(live);
    for (int i = 0; i < MOST_CYCLES && recorder.now().addressOf(live) == address; i++) {
      collect(Verb.REQUEST_CYCLE, collector.isConcurrent() ? () -> chase(live) : NOTHING);
    }
  }

  /**
   * If the collector has singled the object out, it is stored where it will have to be found. Then
   * it is loaded as soon as anything has moved.
   */
  private void chase(int id) {
    HeapSnapshot atStart = recorder.now();
    if (!atStart.remarkOn(id).isEmpty()) {
      letTheCollectorRun(() -> recorder.now().isReached(id));
      perform(Verb.LOAD, FIRST, HOLDER, spareField());
      perform(Verb.STORE_GLOBAL, graph.roots().length, FIRST);
      clearSlots(FIRST);
    }
    mutator.await(() -> recorder.now().hasMovedSince(atStart));
    if (recorder.now().hasMovedSince(atStart)) {
      perform(Verb.LOAD, FIRST, HOLDER, spareField());
      clearSlots(FIRST);
    }
  }

  /**
   * Two new objects in a row from the holder, which may lead back to it. Returns the first's id.
   */
  private int hangAChain(boolean leadsBack) {
    holdARoot();
    allocate(FIRST, 1);
    allocate(SECOND, 1);
    perform(Verb.STORE, FIRST, 0, SECOND);
    if (leadsBack) {
      perform(Verb.STORE, SECOND, 0, HOLDER);
    }
    perform(Verb.STORE, HOLDER, spareField(), FIRST);
    int first = mutator.stack().get(FIRST).id();
    clearSlots(FIRST);
    return first;
  }

  private void holdARoot() {
    if (mutator.stack().get(HOLDER).id() != 0) {
      return;
    }
    if (graph.roots().length == 0) {
      allocate(HOLDER, 1);
    } else {
      perform(Verb.LOAD_GLOBAL, HOLDER, random.nextInt(graph.roots().length));
    }
  }

  private int spareField() {
    return mutator.stack().get(HOLDER).fields() - 1;
  }

  /** For as long as the seed says, or until it {@code hasGoneFarEnough}. */
  private void letTheCollectorRun(BooleanSupplier hasGoneFarEnough) {
    int until = recorder.moments() + random.nextInt(MOST_MOMENTS_BETWEEN_MOVES + 1);
    mutator.await(() -> recorder.moments() >= until || hasGoneFarEnough.getAsBoolean());
  }

  private void collect(Verb start, Runnable meanwhile) {
    hasPromoted |= mutator.collect(start, meanwhile).counts().containsKey(Count.PROMOTED_BYTES);
  }

  private void clearSlots(int from) {
    for (int slot = from; slot < mutator.stack().depth(); slot++) {
      if (mutator.stack().get(slot).id() != 0) {
        perform(Verb.CLEAR, slot);
      }
    }
  }

  /** With room for the stamp that names it. */
  private void allocate(int slot, int fields) {
    perform(Verb.ALLOCATE, slot, fields, Long.BYTES);
  }

  private void perform(Verb verb, int... operands) {
    mutator.perform(verb.of(operands));
  }
}
