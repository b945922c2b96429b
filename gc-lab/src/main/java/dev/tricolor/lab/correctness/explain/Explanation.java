package dev.tricolor.lab.correctness.explain;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.check.Finding;
import dev.tricolor.lab.correctness.check.Verdict;
import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.Result;
import dev.tricolor.lab.result.SavedResult;
import dev.tricolor.lab.result.page.Page;
import dev.tricolor.lab.workload.input.GraphFile;
import dev.tricolor.lab.workload.input.Inputs;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The result of {@code explain}: stories, and the sentence that they lead to. */
public record Explanation(Config config, String answer, List<Story> stories) implements Result {
  /**
   * The settings of {@code explain}.
   *
   * @param subject an example's name or a file; null for every example
   * @param watch null unless a real collector is to be watched
   */
  public record Config(
      @Nullable String subject,
      @Nullable NamedBarrier barrier,
      @Nullable StackPolicy stacks,
      int markers,
      List<String> roots,
      @JsonUnwrapped @Nullable WatchedRun watch) {
    private static final int MAX_MARKERS = 8;

    public Config {
      if (markers < 1 || markers > MAX_MARKERS) {
        throw new BadInputException("--markers must be from 1 to " + MAX_MARKERS);
      }
    }
  }

  public static Explanation of(Config config, PrintWriter warnings) {
    String subject = config.subject();
    WatchedRun watch = config.watch();
    if (subject == null && watch != null) {
      return ofWatched(
          config,
          watch,
          "A small graph",
          List.of(MoveScript.undisturbed(WatchedRun.GRAPH, config.markers())));
    }
    if (subject == null) {
      String answer =
          "How a collector marks a heap while the program changes it, and what can go wrong.";
      return ofExamples(config, answer, BuiltInExample.values());
    }
    Path file = Path.of(subject);
    if (subject.matches("[\\w-]*") && !Files.isRegularFile(file)) {
      BuiltInExample example = Names.choose("example", subject, List.of(BuiltInExample.values()));
      return watch == null
          ? ofExamples(config, example.moral(), example)
          : ofWatched(config, watch, "The example " + example, example.scripts());
    }
    return SavedCheck.read(file)
        .map(result -> ofSaved(config, file, result, warnings))
        .orElseGet(() -> ofGraph(config, file, warnings));
  }

  private static Explanation ofExamples(Config config, String answer, BuiltInExample... examples) {
    List<Demonstration> written =
        Stream.of(examples).flatMap(example -> example.demonstrations().stream()).toList();
    List<Demonstration> demonstrations =
        written.stream().map(a -> a.under(config.barrier(), config.stacks())).toList();
    return new Explanation(
        config,
        demonstrations.equals(written)
            ? answer
            : "The moves of an example, under rules of your choice.",
        demonstrations.stream().map(Demonstration::story).toList());
  }

  private static Explanation ofWatched(
      Config config, WatchedRun watch, String title, List<MoveScript> scripts) {
    List<Story> stories = new ArrayList<>();
    List<String> answers = new ArrayList<>();
    for (MoveScript script : scripts) {
      String part = scripts.size() == 1 ? "" : ", part " + (stories.size() + 1);
      WatchedRun.Watched watched =
          watch.play(
              title + part, script, Math.max(config.markers(), script.modelGraph().markers()));
      stories.add(watched.story());
      answers.add((part.isEmpty() ? "" : "Part " + stories.size() + ": ") + watched.answer());
    }
    return new Explanation(config, String.join(" ", answers), stories);
  }

  private static Explanation ofSaved(
      Config given, Path file, JsonNode result, PrintWriter warnings) {
    String command = SavedResult.commandOf(file, result);
    if (!command.equals("check") && !command.equals("stress")) {
      throw new BadInputException(
          file + ": this is not a result of check or stress, but of " + command);
    }
    WatchedRun watch = given.watch();
    if (watch != null
        && !watch.collector().toString().equals(result.at("/config/collector").stringValue(""))) {
      warnings.println(
          "warning: --collector has no effect on a saved result, which is played as it was recorded");
    }
    var config =
        new Config(
            given.subject(), given.barrier(), given.stacks(), given.markers(), given.roots(), null);
    if (command.equals("check")) {
      return ofFindings(config, SavedCheck.findings(file, result));
    }
    Story story = SavedLoss.story(file, result);
    return new Explanation(config, story.steps().getLast().text(), List.of(story));
  }

  private static Explanation ofFindings(Config config, List<Finding> findings) {
    if (findings.size() == 1) {
      Finding only = findings.getFirst();
      return new Explanation(config, only.conclusion(), List.of(only.story()));
    }
    List<Story> losses =
        findings.stream().filter(f -> f.verdict() == Verdict.LOSES).map(Finding::story).toList();
    String answer = losses.size() + " of " + findings.size() + " searches found a loss.";
    return new Explanation(config, answer, losses);
  }

  private static Explanation ofGraph(Config config, Path file, PrintWriter warnings) {
    if (!(Inputs.read(file, config.roots(), warnings) instanceof GraphFile graph)) {
      throw new BadInputException(file + ": this is a trace, and explain needs a graph");
    }
    graph.warnings().forEach(warning -> warnings.println("warning: " + warning));
    MoveScript script = MoveScript.undisturbed(graph, config.markers());
    if (config.watch() != null) {
      return ofWatched(config, config.watch(), file.toString(), List.of(script));
    }
    Story story =
        Demonstration.quiet(file.toString(), "The globals hold the graph's roots.", script).story();
    long freed =
        story.steps().getLast().scene().objects().stream()
            .filter(node -> "freed".equals(node.note()))
            .count();
    String answer =
        Quantities.format(
            "The sweep frees %d of the graph's %s.",
            freed, Quantities.count(graph.graph().objects(), "object"));
    return new Explanation(config, answer, List.of(story));
  }

  /** One line for each example. */
  public static String menu() {
    return Stream.of(BuiltInExample.values())
        .map(example -> Quantities.format("  %-19s%s", example, example.moral()))
        .collect(
            joining(
                "\n",
                "Name an example, a graph file or a result of check:\n\n",
                "\n\nOr watch a real collector, with --collector NAME."));
  }

  public String text() {
    String told = stories.stream().map(Story::text).collect(joining("\n"));
    return told.contains(answer) ? told : told + "\n" + answer;
  }

  public Page page() {
    return PlayerPages.ofStories(topic() + ", step by step", answer, stories);
  }

  private String topic() {
    WatchedRun watch = config.watch();
    if (watch != null) {
      return "The " + watch.collector() + " collector";
    }
    boolean isRecorded =
        stories.stream()
            .flatMap(story -> story.steps().stream())
            .anyMatch(step -> step.scene().observed() != null);
    return isRecorded ? "A loss" : "Tri-colour marking";
  }

  @Override
  public Outcome outcome() {
    return Outcome.DONE;
  }
}
