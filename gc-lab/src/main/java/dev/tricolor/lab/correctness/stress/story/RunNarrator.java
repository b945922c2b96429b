package dev.tricolor.lab.correctness.stress.story;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.stress.program.Verb;
import dev.tricolor.lab.correctness.stress.story.Moment.OfCollector;
import dev.tricolor.lab.correctness.stress.story.Moment.OfMutator;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns recorded moments into steps: one for each operation, and one for each thing that the
 * collector did.
 */
final class RunNarrator {
  private static final String COLLECTOR = "collector";
  private static final Pattern FIRST_WORD = Pattern.compile("(the|The|slot|Tracing|What|mutator) ");

  // These do nothing but reach into the heap, so all else is their barrier's doing.
  private static final Set<Verb> STORES =
      Set.of(Verb.STORE, Verb.STORE_NULL, Verb.STORE_GLOBAL, Verb.CLEAR_RANGE);
  private static final Set<Verb> READS =
      Set.of(
          Verb.LOAD,
          Verb.LOAD_WEAK,
          Verb.LOAD_GLOBAL,
          Verb.SWAP,
          Verb.COMPARE_AND_SET,
          Verb.COPY_RANGE);

  private final List<Moment> moments;
  private final ObjectNames names;
  private final CollectorFacts collector;
  private final Set<Integer> heldElsewhere;
  private final RunScenes scenes;
  private final List<Step> steps = new ArrayList<>();
  private long completed;

  RunNarrator(
      List<Moment> moments,
      ObjectNames names,
      CollectorFacts collector,
      Set<Integer> heldElsewhere) {
    this.moments = moments;
    this.names = names;
    this.collector = collector;
    this.heldElsewhere = heldElsewhere;
    this.scenes = new RunScenes(moments, names);
  }

  List<Step> steps() {
    for (int first = 0, last; first < moments.size(); first = last + 1) {
      last = first;
      Moment moment = moments.get(first);
      if (moment instanceof Moment.Statement statement) {
        add(
            statement.actor(),
            List.of(statement.text()),
            moment.heap(),
            statement.lost() == 0 ? Map.of() : Map.of(statement.lost(), "lost"));
      } else if (moment instanceof OfMutator operation) {
        tell(operation, changes(first, first));
      } else {
        while (goesOn(first, last)) {
          last++;
        }
        tellCollector(first, last);
      }
    }
    return List.copyOf(steps);
  }

  private void tell(OfMutator operation, HeapChanges changes) {
    String text = operation.text() + ".";
    List<String> told =
        new ArrayList<>(
            switch (operation.part()) {
              case WHOLE -> List.of(text);
              case FIRST ->
                  joined(
                      List.of("This begins, and others run before it is done: " + text),
                      changes.stores());
              case MIDDLE -> joined(List.of("This goes on: " + text), changes.stores());
              case LAST -> joined(List.of("Now it is done: " + text), changes.stores());
              case AFTERMATH -> List.<String>of();
            });
    boolean stores = STORES.contains(operation.verb());
    told.addAll(joined(changes.births(), stores ? changes.fieldRemarks() : List.of()));
    List<String> effects =
        joined(
            changes.frees(),
            changes.moves(),
            stores ? List.of() : changes.rewrites(),
            changes.shadings(),
            changes.whitenings(),
            changes.remarks());
    if (!told.isEmpty() && !effects.isEmpty() && (stores || READS.contains(operation.verb()))) {
      told.add("Its barrier acts:");
    }
    told.addAll(effects);
    if (collector.counts() && operation.part() == Moment.Part.WHOLE) {
      List<Integer> earlier = changes.before().garbage(heldElsewhere);
      told.addAll(
          unfreed(
              changes.after().garbage(heldElsewhere).stream()
                  .filter(id -> !earlier.contains(id))
                  .toList()));
    }
    if (!told.isEmpty()) {
      add(operation.owner(), told, changes.after(), notes(changes.moved(), "moved"));
    }
  }

  private List<String> unfreed(List<Integer> garbage) {
    return garbage.isEmpty()
        ? List.of()
        : List.of(names.with(garbage, "is", "are") + " unreachable, but not yet freed.");
  }

  /** Whether the collector's moment after {@code last} belongs to the same step. */
  private boolean goesOn(int first, int last) {
    if (last + 1 == moments.size()
        || !(moments.get(last + 1) instanceof OfCollector next)
        || endedCycle(last) != null) {
      return false;
    }
    HeapChanges soFar = changes(first, last);
    HeapChanges more = changes(last + 1, last + 1);
    if (next.cycle() != null && isSilent(more)) {
      return true;
    }
    if (pauseAround(last) != pauseAround(last + 1) || isInPause(last) != isInPause(last + 1)) {
      return false;
    }
    boolean staysInPause = endedPause(last) == null;
    if (more.before().started() != more.after().started()) {
      return staysInPause && isSilent(soFar);
    }
    // Marking is told object by object only once.
    boolean isRoutine = soFar.after().started() > 1 && isOnlyMarking(soFar) && isOnlyMarking(more);
    return isRoutine
        || isSilent(soFar)
        || (staysInPause && (isSilent(more) || (soFar.endsInMidScan() && isOnlyMarking(more))));
  }

  private void tellCollector(int first, int last) {
    HeapChanges changes = changes(first, last);
    HeapSnapshot before = changes.before();
    HeapSnapshot after = changes.after();
    boolean starts = after.started() != before.started();
    PauseKind pause = pauseAround(first);
    long pauses = IntStream.rangeClosed(first, last).filter(i -> endedPause(i) != null).count();
    List<String> news = news(changes);
    List<String> told = new ArrayList<>();
    if (starts) {
      told.add("Cycle " + after.started() + " starts" + kindOfCycle(last) + ".");
    }
    if (news.isEmpty() && pause == PauseKind.STEP) {
      pause = null;
    }
    if (before.isStopped() || (pause == null && !after.isStopped())) {
      told.addAll(news);
      if (before.isStopped() && !after.isStopped()) {
        told.add("The pause ends.");
      }
    } else {
      told.add(beginning(pause, pauses, after.isStopped(), news.isEmpty()));
      told.addAll(news);
    }
    Map<Integer, String> notes = notes(changes.moved(), "moved");
    CycleReport cycle = endedCycle(last);
    if (cycle != null) {
      completed = cycle.number();
      List<Integer> floating = after.garbage(heldElsewhere);
      told.addAll(ending(cycle, floating));
      floating.forEach(id -> notes.putIfAbsent(id, "floating"));
    }
    if (!told.isEmpty()) {
      add(COLLECTOR, told, after, notes);
    }
  }

  private static String beginning(
      @Nullable PauseKind pause, long ended, boolean goesOn, boolean isEmpty) {
    String kind = pause == null ? "" : " (" + pause + ")";
    if (goesOn) {
      return (ended == 0 ? "A pause begins" : "Pauses follow") + kind + ".";
    }
    String pauses = ended > 1 ? ended + " pauses" : "one pause";
    return isEmpty ? "Nothing here changes in " + pauses + kind + "." : "In " + pauses + kind + ":";
  }

  /** In the order in which a cycle does these things. */
  private static List<String> news(HeapChanges changes) {
    HeapSnapshot before = changes.before();
    HeapSnapshot after = changes.after();
    boolean starts = after.started() != before.started();
    List<String> tracing =
        joined(
            sentenceIf(after.isMarking() && !before.isMarking(), "The marking barrier goes on."),
            changes.departures(),
            changes.scans(),
            changes.moves(),
            changes.rewrites(),
            changes.stores(),
            changes.shadings(),
            sentenceIf(!starts && before.isTracing() && !after.isTracing(), "Tracing is over."),
            sentenceIf(before.isMarking() && !after.isMarking(), "The marking barrier goes off."),
            changes.frees());
    List<String> states = joined(changes.whitenings(), changes.remarks());
    return after.isTracing() && (starts || changes.moved().isEmpty()) && changes.freed().isEmpty()
        ? joined(states, tracing)
        : joined(tracing, states);
  }

  private List<String> ending(CycleReport cycle, List<Integer> floating) {
    long steals = cycle.work().steals();
    List<String> told = new ArrayList<>();
    told.add(
        "Cycle "
            + cycle.number()
            + " ends"
            + (steals == 0
                ? ""
                : ", after " + Quantities.count(steals, "steal") + " among its threads")
            + ".");
    told.addAll(unfreed(floating));
    return told;
  }

  /** Known from the cycle's report, if the run got that far. */
  private String kindOfCycle(int index) {
    return IntStream.range(index, moments.size())
        .mapToObj(this::endedCycle)
        .filter(cycle -> cycle != null && collector.isGenerational())
        .findFirst()
        .map(cycle -> cycle.minor() ? ", a minor one" : ", a major one")
        .orElse("");
  }

  private boolean isInPause(int index) {
    return endedPause(index) != null || moments.get(index).heap().isStopped();
  }

  /** Null outside a pause, and in one that never ends. */
  private @Nullable PauseKind pauseAround(int index) {
    int end = index;
    while (end + 1 < moments.size()
        && endedPause(end) == null
        && moments.get(end).heap().isStopped()) {
      end++;
    }
    return endedPause(end);
  }

  private @Nullable PauseKind endedPause(int index) {
    return moments.get(index) instanceof OfCollector moment ? moment.pause() : null;
  }

  private @Nullable CycleReport endedCycle(int index) {
    return moments.get(index) instanceof OfCollector moment ? moment.cycle() : null;
  }

  private static boolean isSilent(HeapChanges changes) {
    return isOnlyMarking(changes)
        && changes.shadings().isEmpty()
        && changes.scans().isEmpty()
        && changes.departures().isEmpty();
  }

  private static boolean isOnlyMarking(HeapChanges changes) {
    return joined(
            changes.moves(),
            changes.rewrites(),
            changes.stores(),
            changes.frees(),
            changes.whitenings(),
            changes.remarks())
        .isEmpty();
  }

  /** The first moment is a statement, so there is always one before. */
  private HeapChanges changes(int first, int last) {
    return new HeapChanges(moments.get(first - 1).heap(), moments.get(last).heap(), names);
  }

  private void add(
      String actor, List<String> sentences, HeapSnapshot heap, Map<Integer, String> notes) {
    steps.add(new Step(actor, prose(sentences), scenes.of(heap, completed, notes)));
  }

  /** Only our own words change their case, and never an object's name. */
  private static String prose(List<String> sentences) {
    var text = new StringJoiner(" ");
    boolean followsColon = false;
    for (String sentence : sentences) {
      Matcher word = FIRST_WORD.matcher(sentence);
      char first = sentence.charAt(0);
      text.add(
          word.lookingAt()
              ? (followsColon ? Character.toLowerCase(first) : Character.toUpperCase(first))
                  + sentence.substring(1)
              : sentence);
      followsColon = sentence.endsWith(":");
    }
    return text.toString();
  }

  private static Map<Integer, String> notes(List<Integer> ids, String note) {
    Map<Integer, String> notes = new HashMap<>();
    ids.forEach(id -> notes.put(id, note));
    return notes;
  }

  private static List<String> sentenceIf(boolean holds, String sentence) {
    return holds ? List.of(sentence) : List.of();
  }

  @SafeVarargs
  private static List<String> joined(List<String>... parts) {
    List<String> all = new ArrayList<>();
    for (List<String> part : parts) {
      all.addAll(part);
    }
    return all;
  }
}
