package dev.tricolor.lab.correctness.stress.story;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.stress.parts.HeapView;
import dev.tricolor.lab.correctness.stress.program.HeapRecord;
import dev.tricolor.lab.correctness.stress.program.Interpreter;
import dev.tricolor.lab.correctness.stress.program.ProgramOperation;
import dev.tricolor.lab.correctness.stress.program.ScriptedProgram;
import dev.tricolor.lab.correctness.stress.program.Verb;
import dev.tricolor.lab.correctness.stress.schedule.Actor;
import dev.tricolor.lab.correctness.stress.schedule.Chooser;
import dev.tricolor.lab.correctness.stress.story.Moment.Part;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.LabHeap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the heap at every turn of a run whose threads take turns, and keeps the moments at which
 * it has changed. It knows a collector only by what that says of itself.
 */
public final class RunRecorder implements ScriptedProgram.Listener, HeapListener {
  private static final Pattern OPERAND = Pattern.compile("\\{(\\d)}");
  private static final Pattern OBJECT = Pattern.compile("object (?:#(\\d+)|0x(\\p{XDigit}+))");
  private static final String VERIFIER = "verifier";

  private final CollectorFacts collector;
  private final ObjectNames names;
  private final int mostMoments;
  private final List<Moment> moments = new ArrayList<>();
  private final List<MutatorStep> operations = new ArrayList<>();
  private final Map<Thread, UnderWay> underWay = new LinkedHashMap<>();

  /** What has gone into a mailbox or to a new mutator, where no snapshot sees it. */
  private final Set<Integer> passedOn = new HashSet<>();

  private final AtomicLong progress = new AtomicLong();
  private @Nullable SnapshotTaker taker;
  private HeapSnapshot last = HeapSnapshot.EMPTY;
  private boolean hasEnded;
  private boolean looksAway;

  /** Threads are let go after a violation, and what they do then is no part of the run. */
  private volatile boolean isOver;

  private static final class UnderWay {
    final String owner;
    final Verb verb;
    final int index;

    /** What it has done to the heap since it last got the turn, step by step. */
    final List<HeapSnapshot> stages = new ArrayList<>();

    boolean isInterrupted;

    UnderWay(String owner, Verb verb, int index) {
      this.owner = owner;
      this.verb = verb;
      this.index = index;
    }
  }

  /** After {@code mostMoments}, only the operations and a violation are kept. */
  public RunRecorder(CollectorFacts collector, ObjectNames names, int mostMoments) {
    this.collector = collector;
    this.names = names;
    this.mostMoments = mostMoments;
  }

  /** The same choices, with a look at the heap at every turn. */
  public Chooser watching(Chooser chooser) {
    return new Chooser() {
      @Override
      public Actor choose(List<Actor> ready) {
        Actor chosen = chooser.choose(ready);
        look(!chosen.isCaller());
        return chosen;
      }

      @Override
      public void woken(Actor actor) {
        look(!actor.isCaller());
      }
    };
  }

  /** The heap as it is. */
  public HeapSnapshot now() {
    look(false);
    return isOn() ? last : taker().take();
  }

  /** How many moments there have been, this one included. */
  public int moments() {
    look(false);
    return moments.size();
  }

  /** Grows with each moment. Any thread may ask. */
  public long progress() {
    return progress.get();
  }

  /** Until {@link #startAnew}. */
  public void lookAway() {
    looksAway = true;
  }

  /** Makes this the first moment. */
  public void startAnew(String actor, String text) {
    looksAway = false;
    moments.clear();
    operations.clear();
    add(new Moment.Statement(taker().take(), actor, text, 0));
  }

  @Override
  public void opened(LabHeap heap, HeapRecord record) {
    taker = new SnapshotTaker(heap, record, collector.moves());
    add(new Moment.Statement(taker.take(), "collector", "The heap is empty.", 0));
  }

  @Override
  public void born(Interpreter mutator) {
    if (!isOver) {
      taker().add(mutator);
    }
  }

  @Override
  public void leaving(Interpreter mutator) {
    if (isOn()) {
      taker().removeOnceClosed(mutator);
    }
  }

  @Override
  public void beginning(Interpreter mutator, ProgramOperation operation) {
    if (isOver) {
      return;
    }
    look(false);
    String owner = SnapshotTaker.owner(mutator);
    String words =
        OPERAND
            .matcher(operation.verb().words())
            .replaceAll(
                index ->
                    Matcher.quoteReplacement(
                        operand(mutator, operation, Integer.parseInt(index.group(1)))));
    if (operation.verb() == Verb.SEND || operation.verb() == Verb.SPAWN) {
      passedOn.add(mutator.stack().get(operation.operand(1)).id());
    }
    underWay.put(Thread.currentThread(), new UnderWay(owner, operation.verb(), operations.size()));
    operations.add(
        new MutatorStep(
            HeapView.idOf(mutator.stack().mutator()), operation.toString(), owner + " " + words));
  }

  @Override
  public void performed(Interpreter mutator, ProgramOperation operation) {
    if (isOver) {
      return;
    }
    UnderWay done = Objects.requireNonNull(underWay.get(Thread.currentThread()));
    MutatorStep step = operations.get(done.index);
    operations.set(
        done.index,
        new MutatorStep(
            step.mutator(), step.operation(), step.text() + result(mutator, operation)));
    underWay.remove(Thread.currentThread());
    if (!isOn()) {
      return;
    }
    HeapSnapshot heap = taker().take();
    // Freeing may go on from one object to the next, which is worth seeing in its order.
    boolean hasFreed = !heap.objects().keySet().containsAll(last.objects().keySet());
    Part part = done.isInterrupted ? Part.LAST : Part.WHOLE;
    for (HeapSnapshot stage : hasFreed ? done.stages : List.<HeapSnapshot>of()) {
      addAfterInterruptions(moment(done, part, stage));
      part = Part.AFTERMATH;
    }
    addAfterInterruptions(moment(done, part, heap));
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    if (isOn()) {
      addAfterInterruptions(new Moment.OfCollector(taker().take(), kind, null));
    }
  }

  @Override
  public void onCycle(CycleReport cycle) {
    if (isOn()) {
      addAfterInterruptions(new Moment.OfCollector(taker().take(), null, cycle));
    }
  }

  @Override
  public void ended() {
    hasEnded = true;
  }

  /** Call it when the heap has stopped, before any thread has been let go. */
  public void end(Violation violation) {
    if (isOn()) {
      addAfterInterruptions(new Moment.OfCollector(taker().take(), null, null));
    }
    String preface = "";
    if (hasEnded) {
      preface = "The program has ended, so all that is left is read, dropped and collected. ";
    } else if (moments.size() >= mostMoments) {
      preface = "The rest of the run is too long to show. ";
    }
    HeapSnapshot heap = taker().take();
    String text =
        OBJECT
            .matcher(violation.describe())
            .replaceAll(object -> Matcher.quoteReplacement(named(object, heap)));
    int lost = violation.object() == 0 ? 0 : taker().idAt((int) violation.object());
    add(new Moment.Statement(heap, VERIFIER, preface + "In " + text + ".", lost));
    isOver = true;
  }

  public List<MutatorStep> operations() {
    return List.copyOf(operations);
  }

  public List<Step> steps() {
    return new RunNarrator(moments, names, collector, passedOn).steps();
  }

  /** What a reader of these steps must know, as sentences that each follow a space. */
  public String caveats() {
    return RunScenes.caveats(moments, collector);
  }

  /** What an operation has changed waits for its end, unless another thread gets in first. */
  private void look(boolean passesTheTurn) {
    if (!isOn()) {
      return;
    }
    HeapSnapshot heap = taker().take();
    UnderWay own = underWay.get(Thread.currentThread());
    if (heap.equals(last)) {
      return;
    }
    if (own == null || heap.isStopped() || heap.started() != last.started()) {
      addAfterInterruptions(new Moment.OfCollector(heap, null, null));
    } else if (passesTheTurn) {
      Part part = own.isInterrupted ? Part.MIDDLE : Part.FIRST;
      own.isInterrupted = true;
      addAfterInterruptions(moment(own, part, heap));
    } else if (!own.stages.contains(heap)) {
      own.stages.add(heap);
    }
  }

  private void addAfterInterruptions(Moment moment) {
    for (UnderWay operation : underWay.values()) {
      operation.stages.clear();
      if (!operation.isInterrupted) {
        operation.isInterrupted = true;
        add(moment(operation, Part.FIRST, last));
      }
    }
    add(moment);
  }

  private void add(Moment moment) {
    moments.add(moment);
    progress.incrementAndGet();
    last = moment.heap();
  }

  private Moment moment(UnderWay operation, Part part, HeapSnapshot heap) {
    return new Moment.OfMutator(
        heap, operation.owner, operation.verb, part, operations.get(operation.index).text());
  }

  private boolean isOn() {
    return taker != null && !isOver && !looksAway && !hasEnded && moments.size() < mostMoments;
  }

  /** An address is kept if it is not where the object is. */
  private String named(MatchResult object, HeapSnapshot heap) {
    if (object.group(1) != null) {
      return names.of(Integer.parseInt(object.group(1)));
    }
    int address = Integer.parseUnsignedInt(object.group(2), 16);
    int id = taker().idAt(address);
    if (id == 0) {
      return object.group();
    }
    return names.of(id)
        + (heap.get(id) == null || heap.addressOf(id) == address
            ? ""
            : " at " + HeapSnapshot.address(address));
  }

  private String operand(Interpreter mutator, ProgramOperation operation, int index) {
    int value = operation.operand(index);
    return switch (operation.verb().roles().get(index)) {
      case TO -> "slot " + value;
      case FROM -> nameIn(mutator, value) + " (slot " + value + ")";
      case GLOBAL -> "global " + value;
      default -> String.valueOf(value);
    };
  }

  private String result(Interpreter mutator, ProgramOperation operation) {
    return switch (operation.verb()) {
      case ALLOCATE, ALLOCATE_WEAK -> ": it is " + nameIn(mutator, operation.operand(0));
      case LOAD, LOAD_GLOBAL, LOAD_WEAK, RECEIVE ->
          ", and gets " + nameIn(mutator, operation.operand(0));
      case SWAP, COMPARE_AND_SET -> ", and gets " + nameIn(mutator, operation.operand(2));
      default -> "";
    };
  }

  private String nameIn(Interpreter mutator, int slot) {
    int id = mutator.stack().get(slot).id();
    return id == 0 ? "null" : names.of(id);
  }

  private SnapshotTaker taker() {
    return Objects.requireNonNull(taker);
  }
}
