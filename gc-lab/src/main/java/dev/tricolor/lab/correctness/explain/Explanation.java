package dev.tricolor.lab.correctness.explain;

import static java.util.stream.Collectors.joining;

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
import dev.tricolor.lab.result.page.Page;
import dev.tricolor.lab.workload.input.GraphFile;
import dev.tricolor.lab.workload.input.Inputs;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of {@code explain}: stories, and the sentence that they lead to. */
public record Explanation(Config config, String answer, List<Story> stories) implements Result {
  /**
   * The settings of {@code explain}.
   *
   * @param subject an example's name or a file; null for every example
   */
  public record Config(
      @Nullable String subject,
      @Nullable NamedBarrier barrier,
      @Nullable StackPolicy stacks,
      int markers,
      List<String> roots) {
    private static final int MAX_MARKERS = 8;

    public Config {
      if (markers < 1 || markers > MAX_MARKERS) {
        throw new BadInputException("--markers must be from 1 to " + MAX_MARKERS);
      }
    }
  }

  public static Explanation of(Config config, PrintWriter warnings) {
    String subject = config.subject();
    if (subject == null) {
      String answer =
          "How a collector marks a heap while the program changes it, and what can go wrong.";
      return ofExamples(config, answer, BuiltInExample.values());
    }
    Path file = Path.of(subject);
    if (subject.matches("[\\w-]*") && !Files.isRegularFile(file)) {
      BuiltInExample example = Names.choose("example", subject, List.of(BuiltInExample.values()));
      return ofExamples(config, example.moral(), example);
    }
    return SavedCheck.read(file)
        .map(
            result ->
                SavedLoss.isIn(result)
                    ? ofLoss(config, SavedLoss.story(file, result))
                    : ofFindings(config, SavedCheck.findings(file, result)))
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

  private static Explanation ofLoss(Config config, Story story) {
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
        .collect(joining("\n", "Name an example, a graph file or a result of check:\n\n", ""));
  }

  public String text() {
    String told = stories.stream().map(Story::text).collect(joining("\n"));
    return told.contains(answer) ? told : told + "\n" + answer;
  }

  public Page page() {
    return PlayerPages.ofStories(answer, stories);
  }

  @Override
  public Outcome outcome() {
    return Outcome.DONE;
  }
}
