package dev.tricolor.lab.correctness.explain;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.correctness.model.Scene;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.correctness.stress.episode.Episode;
import dev.tricolor.lab.correctness.stress.episode.EpisodeKind;
import dev.tricolor.lab.correctness.stress.episode.EpisodeRun;
import dev.tricolor.lab.correctness.stress.episode.Subject;
import dev.tricolor.lab.correctness.stress.episode.Tally;
import dev.tricolor.lab.correctness.stress.program.DirectedProgram;
import dev.tricolor.lab.correctness.stress.schedule.Actor;
import dev.tricolor.lab.correctness.stress.schedule.Chooser;
import dev.tricolor.lab.correctness.stress.schedule.Turns;
import dev.tricolor.lab.correctness.stress.story.ObjectNames;
import dev.tricolor.lab.correctness.stress.story.RunRecorder;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Graph;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * Runs the real collector on a {@link Tour}, one thread at a time, and records it.
 *
 * @param heap with the options that were given
 */
public record WatchedRun(
    @JsonIgnore HeapConfig heap, @JsonIgnore NamedBarrier resolvedBarrier, long seed) {
  /** What is watched if no graph is given: a shared child, and a dead ring. */
  static final String GRAPH = "A -> B -> C\nA -> C\nD <-> E\nroots A";

  /**
   * A small heap has short addresses. A batch of one is scanned where it can be seen, and so few
   * objects are worth moving only if that need not free a span.
   */
  private static final Map<String, String> SETTINGS =
      Map.of("heap", String.valueOf(4 << 20), "batch", "1", "least-spans-freed", "0");

  /** A story, and what it came to in a sentence. */
  record Watched(Story story, String answer) {}

  @JsonProperty
  Collector collector() {
    return heap.collector();
  }

  /** Those that are in force. */
  @JsonProperty
  Map<String, Object> options() {
    Map<String, Object> options = CollectorFacts.settings(heap);
    if (CollectorFacts.of(heap.collector()).hasMarkingBarrier()) {
      options.put("barrier", resolvedBarrier.toString());
      options.put("stacks", heap.stacks());
      options.put("allocate", Labels.of(heap.allocates()));
    }
    return options;
  }

  Watched play(String title, MoveScript script, int markers) {
    CollectorFacts facts = CollectorFacts.of(heap.collector());
    var recorder =
        new RunRecorder(facts, new ObjectNames(script.modelGraph().names()), Integer.MAX_VALUE);
    var random = new SplittableRandom(seed);
    var turns = new Turns(recorder.watching(mutatorFirst(random.split())));
    var program =
        new DirectedProgram(
            recorder, mutator -> new Tour(script, heap, mutator, recorder, random).run());
    var episode =
        new Episode(
            EpisodeKind.SCRIPTED, Draws.repeating(SETTINGS), turns, program, 1, title, null);
    Subject subject = subject(script.modelGraph().file().graph(), markers);
    Ending ending =
        new EpisodeRun(subject, episode, new Tally(subject), recorder)
            .run(
                () -> false,
                stopped -> Optional.ofNullable(stopped.violation()).ifPresent(recorder::end))
            .ending();
    if (ending.violation() == null && ending.outcome() != Outcome.DONE) {
      throw new IllegalStateException(ending.error());
    }
    List<Step> steps = recorder.steps();
    String introduction =
        Quantities.format(
                "This is what the real %s collector did under seed %d, with each cycle started for it.",
                heap.collector(), seed)
            + recorder.caveats();
    return new Watched(
        new Story(title, introduction, steps),
        ending.violation() == null ? summary(steps) : steps.getLast().text());
  }

  private Subject subject(Graph graph, int markers) {
    int globals = Math.max(heap.globals(), Tour.globalsFor(graph));
    HeapConfig config = heap.toBuilder().allocate(heap.allocates()).globals(globals).build();
    return new Subject(config, resolvedBarrier, null, markers, 1, List.of("heap"), null);
  }

  /** The tour says when the mutator waits. The seed says which of the other threads runs then. */
  private static Chooser mutatorFirst(SplittableRandom random) {
    return ready ->
        ready.stream()
            .filter(Actor::isMutator)
            .findFirst()
            .orElseGet(() -> Draws.oneOf(ready, random));
  }

  private String summary(List<Step> steps) {

    return Quantities.format(
        "Of %s, %s moved %d and freed %d, and the verifier found nothing wrong in this run.",
        Quantities.count(count(steps, node -> true) - 1, "object"),
        heap.collector(),
        count(steps, node -> "moved".equals(node.note())),
        count(steps, node -> "freed".equals(node.note())));
  }

  private static long count(List<Step> steps, Predicate<Scene.Node> ever) {
    return steps.stream()
        .flatMap(step -> step.scene().objects().stream())
        .filter(ever)
        .map(Scene.Node::name)
        .distinct()
        .count();
  }
}
